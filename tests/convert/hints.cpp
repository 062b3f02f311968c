#include "font/hints/hinter.hpp"
#include "font/hints/replacement.hpp"
#include "support/fonts.hpp"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

using namespace cubist::convert;

namespace {

std::vector<Stem> stems_of(const std::string& data, std::vector<Zone> zones = {},
                           double em = 1000) {
    const Path outline = read_path_data(data);
    return with_replacement(outline, find_stems(outline, false, zones, em)).stems;
}

/// In 64ths of a pixel, as FreeType places them with the font's own hints.
std::set<long> hinted_tops(const std::string& font, std::u32string_view letters, unsigned size) {
    FT_Library library = nullptr;
    FT_Face face = nullptr;
    REQUIRE(FT_Init_FreeType(&library) == 0);
    REQUIRE(FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(font.data()),
                               static_cast<FT_Long>(font.size()), 0, &face) == 0);
    FT_Set_Pixel_Sizes(face, size, size);
    std::set<long> tops;
    for (const char32_t letter : letters) {
        REQUIRE(FT_Load_Char(face, letter, FT_LOAD_NO_AUTOHINT) == 0);
        FT_BBox box{};
        FT_Outline_Get_CBox(&face->glyph->outline, &box);
        tops.insert(box.yMax);
    }
    FT_Done_FreeType(library);
    return tops;
}

}  // namespace

TEST_CASE("An H has a bar and two stems and an edge in each zone") {
    const std::string h = "M100 0H180V320H520V0H600V700H520V390H180V700H100Z";
    CHECK(stems_of(h, {{-10, 0, true}, {700, 710, false}}) ==
          std::vector<Stem>{{false, 21, Stem::bottom_edge},
                            {false, 320, 70},
                            {false, 700, Stem::top_edge},
                            {true, 100, 80},
                            {true, 520, 80}});
}

TEST_CASE("The stems of a ring lie at its extrema at any em") {
    const std::string ring =
        "M0-1000C550-1000 1000-550 1000 0S550 1000 0 1000S-1000 550-1000 0S-550-1000 0-1000Z"
        "M0-800C-400-800-700-450-700 0S-400 800 0 800S700 450 700 0S400-800 0-800Z";
    CHECK(stems_of(ring, {}, 4096) ==
          std::vector<Stem>{
              {false, -1000, 200}, {false, 800, 200}, {true, -1000, 300}, {true, 700, 300}});
}

TEST_CASE("Stems that overlap are never active together") {
    const Path bars = read_path_data("M0 0H300V80H0ZM400 40H700V140H400Z");
    const GlyphHints hints = with_replacement(bars, find_stems(bars, false, {}, 1000));
    REQUIRE(hints.stems.at(0) == Stem{false, 0, 80});
    REQUIRE(hints.stems.at(1) == Stem{false, 40, 100});
    REQUIRE(hints.changes.size() == 2);
    CHECK((hints.changes[0].stems[0] && !hints.changes[0].stems[1]));
    CHECK((hints.changes[1].stems[1] && !hints.changes[1].stems[0]));
}

TEST_CASE("A glyph gets no more stems than the format allows") {
    std::string comb;
    for (int i = 0; i < 150; ++i)
        comb += "M0 " + std::to_string(40 * i) + "h400v20h-400z";
    CHECK(stems_of(comb).size() == 96);
}

TEST_CASE("Zones reach from flat letters to round ones") {
    const Font font = Font::open(system_font("DejaVuSerif.ttf"));
    const std::vector<Zone> zones = find_zones(font);
    const auto box = [&](char32_t c) { return bounds(font.outline(font.glyph_for(c))); };
    const auto share_a_zone = [&](double flat, double round, bool is_bottom) {
        return std::ranges::any_of(zones, [&](const Zone& zone) {
            return zone.holds(flat, is_bottom) && zone.holds(round, is_bottom);
        });
    };
    CHECK(share_a_zone(0, box(U'o').min.y, true));
    CHECK(share_a_zone(box(U'x').max.y, box(U'o').max.y, false));
    CHECK(share_a_zone(box(U'H').max.y, box(U'O').max.y, false));
}

TEST_CASE("Hints put the letters of any clear script at one height on the pixel grid") {
    const Font source = Font::open(system_font("NotoSansLisu-Regular.ttf"));
    const std::string hinted = sanitised(to_opentype(source, Flavour::cff).bytes);
    const std::string plain = to_opentype(source, Flavour::cff, {.hints = false}).bytes;
    const std::u32string_view flat_and_round = U"ꓔꓧꓳꓚ";
    for (const unsigned size : {10U, 13U, 16U}) {
        const std::set<long> tops = hinted_tops(hinted, flat_and_round, size);
        CHECK(*tops.rbegin() - *tops.begin() <= 1);
        CHECK((*tops.rbegin() + 1) % 64 <= 2);
        const std::set<long> loose = hinted_tops(plain, flat_and_round, size);
        CHECK(*loose.rbegin() - *loose.begin() > 4);
    }
    CHECK(compare(font_in(hinted), font_in(plain)).upper_bound < 1e-2);
}

TEST_CASE("A Type 1 glyph keeps its own hints") {
    const Font source = Font::open(system_font("NimbusRoman-Regular.t1"));
    const GlyphId id = source.glyph_for(U'R');
    // As Adobe's tx lists them.
    CHECK(Hinter(source, false).hints_for(id, source.outline(id), false, {}).stems ==
          std::vector<Stem>{{false, 0, 20}, {false, 625, 37}, {true, 102, 102}, {true, 438, 109}});
}

TEST_CASE("Hints and zones survive a repair of a CFF font") {
    const Font first = font_in(
        to_opentype(Font::open(system_font("NotoSansLisu-Regular.ttf")), Flavour::cff).bytes);
    const Font second =
        reopened(to_opentype(first, Flavour::cff, {.hints = false, .canonical = true}).bytes);
    const GlyphId id = first.glyph_for(U'ꓧ');
    CHECK(FontFace::of(second).font_hints() == FontFace::of(first).font_hints());
    CHECK(FontFace::of(second).hints(id).stems.size() == 5);
}

TEST_CASE("inspect draws zones and stems only when asked") {
    const auto picture = [](bool hints) {
        const Font font = Font::open(system_font("NotoSansLisu-Regular.ttf"));
        return examine(font, {.glyphs = std::vector{font.glyph_for(U'ꓧ')}, .hints = hints})
            .inspection;
    };
    CHECK(std::ranges::count(picture(true).specimens[0].hints, HintBand::Kind::vertical_stem,
                             &HintBand::kind) == 2);
    CHECK(to_picture(picture(true)).size() > to_picture(picture(false)).size());
}
