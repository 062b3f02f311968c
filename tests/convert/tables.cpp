#include "support/fonts.hpp"

#include <hb-ot.h>

namespace {

std::string points_as_otf() {
    return to_opentype(Font::open(own_font("Points.ttf")), Flavour::cff).bytes;
}

std::string warnings_of(const Font& font, Flavour flavour) {
    Warnings warnings;
    static_cast<void>(to_opentype(font, flavour, {}, &warnings));
    return messages_of(warnings);
}

std::string bytes(std::initializer_list<unsigned char> values) {
    return {values.begin(), values.end()};
}

}  // namespace

TEST_CASE("An anchor on a point becomes its coordinates") {
    const std::string at_300_600 = bytes({0x01, 0x2C, 0x02, 0x58});
    CHECK_THAT(table_of(contents(own_font("Points.ttf")), "GPOS"), has(bytes({0, 2}) + at_300_600));
    CHECK_THAT(table_of(points_as_otf(), "GPOS"), has(bytes({0, 1}) + at_300_600));
    CHECK(shape(reopened(points_as_otf()), "a\u0301").placements.at(1).position == Point{300, 600});
}

TEST_CASE("A caret that two ligatures share becomes a coordinate for each") {
    const std::string font = sanitised(points_as_otf());
    hb_blob_t* const blob = hb_blob_create(font.data(), static_cast<unsigned>(font.size()),
                                           HB_MEMORY_MODE_READONLY, nullptr, nullptr);
    hb_face_t* const face = hb_face_create(blob, 0);
    hb_font_t* const shaper = hb_font_create(face);
    const auto caret_of = [&](GlyphId id) {
        unsigned count = 1;
        hb_position_t caret = 0;
        hb_ot_layout_get_ligature_carets(shaper, HB_DIRECTION_LTR, id, 0, &count, &caret);
        return caret;
    };
    CHECK(caret_of(3) == 250);
    CHECK(caret_of(4) == 350);
    CHECK(hb_ot_layout_get_attach_points(face, 1, 0, nullptr, nullptr) == 0);
    hb_font_destroy(shaper);
    hb_face_destroy(face);
    hb_blob_destroy(blob);
}

TEST_CASE("A kern table becomes GPOS beside CFF and keeps its direction") {
    const auto [text, gap] = GENERATE(table<std::string, double>(
        {{"a/", 520}, {"/a", 600}, {"\u05d0\u05d1", 570}, {"\u05d1\u05d0", 600}}));
    CHECK(table_of(points_as_otf(), "kern").empty());
    for (const Font& font :
         {Font::open(own_font("Points.ttf")), font_in(sanitised(points_as_otf()))}) {
        const Layout layout = shape(font, text);
        CHECK(std::abs(layout.placements.at(1).position.x - layout.placements.at(0).position.x) ==
              gap);
    }
}

TEST_CASE("Each contour gets the format's direction whatever it had") {
    const Font source = Font::open(own_font("Points.ttf"));
    const Font postscript = font_in(points_as_otf());
    const Font truetype = font_in(to_opentype(postscript, Flavour::truetype).bytes);
    for (const char* name : {"a", "backwards", "halfRight", "mirrored"}) {
        const Path counter_clockwise = postscript.outline(source.glyph_named(name));
        const Path clockwise = truetype.outline(source.glyph_named(name));
        for (const Contour contour : counter_clockwise.contours())
            CHECK(signed_area(contour) > 0);
        for (const Contour contour : clockwise.contours())
            CHECK(signed_area(contour) < 0);
    }
    CHECK(winding_number(postscript.outline(source.glyph_named("punched")), {300, 200}) == 0);
}

TEST_CASE("TrueType gets smoothing and dropout control") {
    const std::string font =
        sanitised(to_opentype(Font::open(own_font("Fractional.otf")), Flavour::truetype).bytes);
    CHECK(table_of(font, "gasp") == bytes({0, 1, 0, 1, 0xFF, 0xFF, 0, 0x0F}));
    CHECK(table_of(font, "prep") == bytes({0xB8, 0x01, 0xFF, 0x85, 0xB0, 0x04, 0x8D}));
}

TEST_CASE("Only a TrueType glyph with overlaps is flagged for them") {
    const auto [left, overlaps] =
        GENERATE(table<std::string, bool>({{"50", true}, {"150", false}}));
    const Scratch scratch;
    const auto triangle = [](const std::string& x) {
        return "<contour><point x='" + x + "' y='0' type='line'/><point x='" +
               std::to_string(std::stoi(x) + 100) + "' y='10' type='line'/><point x='" + x +
               "' y='90' type='line'/></contour>";
    };
    scratch.write("A.ufo/metainfo.plist", "");
    scratch.write("A.ufo/glyphs/contents.plist",
                  "<plist><dict><key>a</key><string>a.glif</string></dict></plist>");
    scratch.write("A.ufo/glyphs/a.glif",
                  "<glyph><outline>" + triangle("0") + triangle(left) + "</outline></glyph>");
    const std::string glyph =
        table_of(to_opentype(open_ufo(scratch / "A.ufo"), Flavour::truetype).bytes, "glyf");
    constexpr std::size_t first_flag = 16;
    CHECK(((glyph.at(first_flag) & 0x40) != 0) == overlaps);
}

TEST_CASE("Only hints that were there are reported as lost") {
    Warnings warnings;
    static_cast<void>(
        to_opentype(Font::open(own_font("Points.ttf")), Flavour::cff, {.hints = false}, &warnings));
    CHECK_THAT(messages_of(warnings), has("hints"));
    const Font unhinted = Font::open(own_font("Fractional.otf"));
    CHECK(warnings_of(unhinted, Flavour::truetype).empty());
    CHECK(
        warnings_of(font_in(to_opentype(unhinted, Flavour::truetype).bytes), Flavour::cff).empty());
}

TEST_CASE("A Type 1 glyph that loses its code is reported") {
    CHECK_THAT(warnings_of(Font::open(own_font("Encoded.pfa")), Flavour::cff),
               has("no text reaches them: ornament3\n"));
}

TEST_CASE("A last offset beyond the glyphs is mended") {
    std::string font = contents(own_font("Awkward.ttf"));
    const std::string offsets = table_of(font, "loca");
    font[font.find(offsets) + offsets.size() - 2] = 0x7F;
    CHECK(compare(Font::open(own_font("Awkward.ttf")),
                  reopened(to_opentype(font_in(font), Flavour::truetype).bytes))
              .holds());
}

TEST_CASE("A conversion reports its progress and can be cancelled") {
    const Font font = Font::open(system_font("DejaVuSerif.ttf"));
    std::size_t reached = 0;
    const auto until_100 = [&](std::size_t done, std::size_t total) {
        reached = total == font.info().glyph_count ? done : 0;
        return done < 100;
    };
    CHECK_THROWS_AS(to_opentype(font, Flavour::cff, {.jobs = 2, .progress = until_100}), Cancelled);
    CHECK((reached >= 100 && reached < 200));
}
