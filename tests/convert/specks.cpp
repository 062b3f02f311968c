#include "support/fonts.hpp"

namespace {

/// A large triangle, and a small one inside or beside it, in the order of their corners.
Font with_small_triangle(const std::vector<Point>& corners) {
    const auto contour = [](const std::vector<Point>& points) {
        std::string xml = "<contour>";
        for (const Point p : points)
            xml += "<point x='" + std::to_string(p.x) + "' y='" + std::to_string(p.y) +
                   "' type='line'/>";
        return xml + "</contour>";
    };
    const Scratch scratch;
    scratch.write("A.ufo/metainfo.plist", "");
    scratch.write("A.ufo/glyphs/contents.plist",
                  "<plist><dict><key>a</key><string>a.glif</string></dict></plist>");
    scratch.write("A.ufo/glyphs/a.glif", "<glyph><outline>" +
                                             contour({{0, 0}, {500, 0}, {0, 500}}) +
                                             contour(corners) + "</outline></glyph>");
    return open_ufo(scratch / "A.ufo");
}

}  // namespace

TEST_CASE("A pinhole that whole units close is no difference") {
    const Font source = with_small_triangle({{100, 100}, {100, 100.3}, {100.3, 100}});
    Warnings warnings;
    CHECK(compare(source, font_in(to_opentype(source, Flavour::cff, {}, &warnings).bytes)).holds());
    CHECK_THAT(messages_of(warnings), !has("speck"));
}

TEST_CASE("A speck of ink that whole units lose is reported") {
    const Font source = with_small_triangle({{600, 100}, {600.3, 100}, {600, 100.3}});
    Warnings warnings;
    CHECK_FALSE(
        compare(source, font_in(to_opentype(source, Flavour::cff, {}, &warnings).bytes)).holds());
    CHECK_THAT(messages_of(warnings), has("speck"));
}
