#include "support/fonts.hpp"

namespace {

constexpr std::string_view ring = "M0 0H100V100H0ZM20 20V80H80V20Z";
constexpr std::string_view filled_ring = "M0 0H100V100H0ZM20 20H80V80H20Z";

Comparison compare_paths(std::string_view first, std::string_view second,
                         const CompareOptions& options = {}) {
    return compare(read_path_data(first), read_path_data(second), options);
}

svg::Document document(const std::string& body) {
    return svg::read_document(in_svg(body));
}

std::string shape_of(std::string_view data) {
    return "<path d='" + std::string(data) + "'/>";
}

/// Awkward.ttf, with one text of one file of its UFO replaced.
Font edited(const std::string& file, const std::string& from, const std::string& to) {
    const Scratch scratch;
    for (auto [name, text] : to_ufo(Font::open(own_font("Awkward.ttf"))).files)
        scratch.write("A.ufo/" + name,
                      name == file ? text.replace(text.find(from), from.size(), to) : text);
    return open_ufo(scratch / "A.ufo");
}

}  // namespace

TEST_CASE("A lost counter is found with a point inside it") {
    const Comparison comparison = compare_paths(ring, filled_ring);
    CHECK(comparison.outlines.empty());
    REQUIRE(comparison.fills.size() == 1);
    CHECK(Box{{20, 20}, {80, 80}}.contains(comparison.fills[0].point));
    CHECK_FALSE(comparison.fills[0].in_first);
    CHECK_FALSE(comparison.holds());
}

TEST_CASE("Fill is compared under the rule that is given or not at all") {
    CHECK(compare_paths(ring, filled_ring, {.fill_rule = FillRule::evenodd}).holds());
    CHECK(compare_paths(ring, filled_ring, {.fill = false}).holds());
}

TEST_CASE("Open lines have no fill to compare") {
    CHECK(compare_paths("M0 0H100V100", "M0 0H100M100 0V100").holds());
}

TEST_CASE("A background does not hide a shape's different fill") {
    const std::string background = "<rect width='100' height='100' fill='white'/>";
    CHECK(
        compare(document(background + shape_of(ring)), document(background + shape_of(filled_ring)))
            .fills.size() == 1);
}

TEST_CASE("A shape that loses its fill differs") {
    CHECK_FALSE(
        compare(document("<circle r='9'/>"), document("<circle r='9' fill='none' stroke='red'/>"))
            .holds());
}

TEST_CASE("A path moved within the tolerance never differs in fill") {
    Random random(71);
    for (int round = 0; round < rounds(60); ++round) {
        PathBuilder builder;
        builder.move_to(random.point());
        for (int i = 0; i < 5; ++i)
            builder.cubic_to(random.point(), random.point(), random.point());
        const Path path = builder.close().finish();
        const Path moved = transformed(path, Affine::translate(0.99 * unit(random.point())));
        CHECK(compare(path, moved, {.tolerance = 1}).holds());
    }
}

TEST_CASE("A changed advance is reported") {
    const Comparison comparison =
        compare(Font::open(own_font("Awkward.ttf")), edited("glyphs/square.glif", "600", "601"));
    CHECK_THAT(to_text(comparison), has("glyph 2 (square): the advance is 600 in A and 601 in B") &&
                                        has("not exceeded, but the other checks are not met"));
    CHECK_THAT(to_json(comparison),
               has(R"("advances":[{"a":600,"b":601,"id":2,"name":"square"}])"));
}

TEST_CASE("A character that leads to another glyph is reported") {
    const Font changed = edited("glyphs/square.glif", "0041", "004F");
    const Font original = Font::open(own_font("Awkward.ttf"));
    CHECK_THAT(to_text(compare(original, changed)),
               has("character U+0041 is 'square' in A and missing in B\n") &&
                   has("character U+004F is 'allOff' in A and 'square' in B\n"));
    CHECK(compare(original, changed, {.characters = false}).holds());
}

TEST_CASE("Glyphs of the same name are paired as a conversion renames them") {
    std::string bytes = contents(own_font("Points.ttf"));
    bytes.replace(bytes.find("f_l"), 3, "f_i");
    const Font twice = font_in(bytes);
    CHECK(compare(twice, font_in(to_opentype(twice, Flavour::cff).bytes)).holds());
}

TEST_CASE("A small em is compared with the tolerance that converting it takes") {
    const Font small = edited("fontinfo.plist", "<integer>1000<", "<integer>256<");
    const Comparison comparison =
        compare(small, font_in(to_opentype(small, Flavour::truetype).bytes));
    CHECK(comparison.tolerance == 0.75);
    CHECK(comparison.holds());
}

TEST_CASE("A variable font equals its instance without overlaps") {
    const Font bold = Font::open(own_font("Variable.ttf"), {.instance = "Bold"});
    CHECK(compare(bold, font_in(to_opentype(bold, Flavour::cff).bytes)).holds());
}

TEST_CASE("cubist diff exits 1 for a different fill unless told to ignore it") {
    const Outcome outcome = run_cubist({"diff", std::string(ring), std::string(filled_ring)});
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.out, has("is filled only in B"));
    CHECK(run_cubist({"diff", std::string(ring), std::string(filled_ring), "--ignore", "fill"})
              .status == 0);
}

TEST_CASE("Each line of a file of path data starts from the origin") {
    const auto [text, same_as, warns] = GENERATE(table<std::string, std::string, bool>(
        {{"M5 5H9V9Z\r\n\r\nm20 0h10\r\n", "M5 5H9V9ZM20 0H30", true},
         {"M5 5H9V9Z\nM20 0h10", "M5 5H9V9ZM20 0H30", false},
         {"M5 5H9\nV9Z\nm20 0h10", "M5 5H9V9ZM25 5H35", false}}));
    Warnings warnings;
    CHECK(std::get<Path>(read_source(text, "a.txt", {}, &warnings)) == read_path_data(same_as));
    CHECK(warnings.empty() != warns);
}

TEST_CASE("Documents that agree get a warning of what was not compared") {
    const auto said = [](const svg::Document& a, const svg::Document& b) {
        Warnings warnings;
        static_cast<void>(compare(a, b, {}, &warnings));
        return warnings.empty() ? "" : warnings.front().message;
    };
    const svg::Document plain = document(shape_of(ring));
    const svg::Document clipped =
        document("<clipPath id='c'><circle r='9'/></clipPath><g clip-path='url(#c)'>" +
                 shape_of(ring) + "</g>");
    const svg::Document cropped =
        svg::read_document("<svg viewBox='0 0 50 50'>" + shape_of(ring) + "</svg>");
    CHECK(said(plain, plain).empty());
    CHECK_THAT(said(plain, clipped), has("clips and masks do not"));
    CHECK(said(clipped, normalise(clipped)).empty());
    const auto with_root = [](const std::string& attributes) {
        return svg::read_document("<svg viewBox='0 0 100 100' " + attributes + ">" +
                                  shape_of(ring) + "</svg>");
    };
    CHECK_THAT(said(plain, with_root("transform='scale(.5)'")), has("transforms"));
    CHECK_THAT(said(with_root("width='1in'"), with_root("width='2in'")), has("physical sizes"));
    CHECK(said(with_root("width='1in'"), with_root("width='25.4mm'")).empty());
    CHECK_THAT(said(plain, with_root("filter='blur(1px)'")), has("not compared: filters"));
    CHECK_THAT(said(plain, cropped), has("view boxes"));
    CHECK(said(document(shape_of("M0 0H9V9Z")), clipped).empty());  // They differ anyway.
}

TEST_CASE("An open contour of a UFO is a finding") {
    const auto open_contours = [](const Font& font) {
        std::vector<std::string> glyphs;
        const Examination examination = examine(font);
        for (const Specimen& specimen : examination.inspection.specimens)
            for (const Finding& finding : specimen.findings)
                if (finding.kind == FindingKind::open_contour)
                    glyphs.push_back(specimen.glyph.name);
        return glyphs;
    };
    const Font unchanged = edited("glyphs/square.glif", "line", "line");
    CHECK(open_contours(unchanged).empty());
    CHECK_THAT(to_json(examine(unchanged)), has(R"("format":"UFO")"));
    CHECK(open_contours(edited("glyphs/square.glif", "\"line\"", "\"move\"")) ==
          std::vector<std::string>{"square", "rotated", "nested"});
}

TEST_CASE("Late glyphs of a large font are compared as carefully as the first") {
    constexpr int count = 200;
    const auto font_with = [](const auto& data_for) {
        const Scratch scratch;
        std::string contents;
        for (int i = 0; i < count; ++i) {
            const std::string name = "g" + std::to_string(1000 + i);
            std::string outline;
            const Path path = data_for(i);
            for (const Contour contour : path.contours()) {
                outline += "<contour>";
                for (const Point point : contour.points())
                    outline += "<point type='line' x='" + std::to_string(point.x) + "' y='" +
                               std::to_string(point.y) + "'/>";
                outline += "</contour>";
            }
            scratch.write("A.ufo/glyphs/" + name,
                          "<glyph><outline>" + outline + "</outline></glyph>");
            contents.append("<key>").append(name).append("</key><string>").append(name);
            contents += "</string>";
        }
        scratch.write("A.ufo/metainfo.plist", "<plist><dict/></plist>");
        scratch.write("A.ufo/glyphs/contents.plist",
                      "<plist><dict>" + contents + "</dict></plist>");
        return open_ufo(scratch / "A.ufo");
    };
    const Path usual = read_path_data(ring);
    const double worst = GENERATE(0.75, 3.0);
    const Comparison comparison = compare(
        font_with([&](int) { return Path(usual); }), font_with([&](int i) {
            const double shift = i == count - 2 ? worst : 0.25;
            return transformed(i == count - 1 ? read_path_data(filled_ring) : reversed(usual),
                               Affine::translate({shift, 0}));
        }),
        {.tolerance = 1});
    CHECK(comparison.worst.subject.name == "g1198");
    CHECK(comparison.worst.distance.lower == Approx(worst).epsilon(0.01));
    CHECK(comparison.upper_bound >= worst);
    CHECK(comparison.outlines.size() == (worst > 1 ? 1 : 0));
    REQUIRE(comparison.fills.size() == 1);
    CHECK(comparison.fills[0].subject.name == "g1199");
}
