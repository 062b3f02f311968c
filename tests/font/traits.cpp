#include "support/fonts.hpp"

#include <fstream>

TEST_CASE("A TrueType WOFF2 unpacks to the glyphs that were packed") {
    const std::string packed = to_woff2(contents(system_font("DejaVuSerif.ttf")));
    const Font source = Font::open(system_font("DejaVuSerif.ttf"));
    const Font unpacked = reopened(to_opentype(font_in(packed), Flavour::truetype).bytes);
    const auto last = static_cast<GlyphId>(source.info().glyph_count - 1);
    CHECK(unpacked.outline(last) == source.outline(last));
    CHECK(unpacked.outline(source.glyph_for(U'g')) == source.outline(source.glyph_for(U'g')));
}

TEST_CASE("Each face of a WOFF2 collection can be read") {
    const std::string packed = to_woff2(contents(own_font("Pair.ttc")));
    CHECK(font_in(packed).info().face_count == 2);
    CHECK(font_in(packed, {.face_index = 1}).outline(1) ==
          Font::open(own_font("Fractional.otf")).outline(1));
}

TEST_CASE("A packed font is refused beyond the limit on its size") {
    const std::string name = GENERATE("Awkward.woff", "Awkward.woff2");
    CHECK_THROWS_WITH(Font::open(own_font(name), {.limits = {.unpacked_font_bytes = 500}}),
                      has("limit of 500 bytes"));
}

TEST_CASE("A WOFF2 that understates its size still meets the limit") {
    std::string packed = contents(own_font("Awkward.woff2"));
    constexpr std::size_t unpacked_size = 16;
    packed.replace(unpacked_size, 4, {0, 0, 1, 0});
    CHECK_THROWS_WITH(font_in(packed, {.limits = {.unpacked_font_bytes = 500}}),
                      has("limit of 500 bytes"));
}

TEST_CASE("A font outlives a rewrite of its file") {
    const Scratch scratch;
    const std::string file = scratch.write("font.ttf", contents(system_font("DejaVuSerif.ttf")));
    const Font font = Font::open(file);
    std::ofstream(file, std::ios::trunc).close();
    CHECK(font.outline(3000) ==
          Font::open(system_font("DejaVuSerif.ttf"), {.map_file = true}).outline(3000));
}

TEST_CASE("Version 2 of avar moves the outline") {
    const Font font = Font::open(own_font("Driven.ttf"), {.variations = {{"wght", 650}}});
    CHECK(bounds(font.outline(1)).max.x == 300);
}

TEST_CASE("Variable composites are refused by name") {
    std::string bytes = contents(own_font("Awkward.ttf"));
    bytes.replace(bytes.find("CPAL"), 4, "VARC");
    CHECK_THROWS_WITH(font_in(bytes), has("'VARC'") && has("not supported"));
}

TEST_CASE("A cubic TrueType glyph is refused by name") {
    std::string bytes = contents(own_font("Symbol.ttf"));
    constexpr std::size_t first_flag = 14;
    bytes[bytes.find(table_of(bytes, "glyf")) + first_flag] ^= '\x81';
    CHECK_THROWS_WITH(font_in(bytes).outline(1), has("cubic") && has("not supported"));
}

TEST_CASE("Outlines are read beside bitmaps") {
    CHECK(bounds(Font::open(own_font("Legacy.ttf")).outline(1)) == Box{{100, 0}, {200, 700}});
}

TEST_CASE("Bitmaps beside empty outlines are not taken for a blank font") {
    std::string bytes = contents(own_font("Legacy.ttf"));
    const std::string offsets = table_of(bytes, "loca");
    bytes.replace(bytes.rfind(offsets), offsets.size(), offsets.size(), '\0');
    CHECK_THROWS_WITH(font_in(bytes), has("only bitmaps"));
}

TEST_CASE("A Mac Roman map serves lookup and shaping and conversion") {
    const Font source = Font::open(own_font("Legacy.ttf"));
    const Flavour flavour = GENERATE(Flavour::cff, Flavour::truetype);
    for (const Font& font : {source, reopened(to_opentype(source, flavour).bytes)}) {
        CHECK(font.codepoints() == std::vector{U'I', U'é'});
        CHECK(shape(font, "é").placements.at(0).glyph == 2);
    }
}

TEST_CASE("A symbol font answers to its codes with and without U+F000") {
    const Font font = Font::open(own_font("Symbol.ttf"));
    CHECK(font.glyph_for(U'I') == 1);
    CHECK(font.glyph_for(0xF049) == 1);
    CHECK(shape(font, "I").placements.at(0).glyph == 1);
}

TEST_CASE("Drawing .notdef for a character gives a warning") {
    Warnings warnings;
    CHECK(shape(Font::open(own_font("Symbol.ttf")), "J", {}, &warnings).placements.at(0).glyph ==
          0);
    CHECK_THAT(messages_of(warnings), has("U+004A"));
}

TEST_CASE("An advance above 32767 is read and written") {
    const Font source = Font::open(own_font("Legacy.ttf"));
    CHECK(source.glyph(3).advance == 40000);
    const std::string written = to_opentype(source, Flavour::cff).bytes;
    CHECK(reopened(written).glyph(3).advance == 40000);
    CHECK(font_in(table_of(written, "CFF ")).glyph(3).advance == 40000);
}

TEST_CASE("A CID font's matrix scales the outline and the advance alike") {
    const Font font = Font::open(own_font("Keyed.cff"));
    const Glyph square = font.glyph(font.glyph_named("cid00009"));
    const double em = font.info().metrics.units_per_em;
    CHECK(bounds(square.outline).max.x / em == 0.25);
    CHECK(square.advance / em == 0.3);
}

TEST_CASE("A font's name may go beyond ASCII") {
    CHECK(Font::open(own_font("Legacy.ttf")).info().name == "Bézier Ω Regular");
}

TEST_CASE("A Type 1 font keeps its weight and its fractional angle") {
    const std::string font = to_opentype(Font::open(own_font("Encoded.pfa")), Flavour::cff).bytes;
    CHECK(field_of(font, post::italic_angle) == -12.5);
    CHECK(field_of(font, os2::weight_class) == 600);
}
