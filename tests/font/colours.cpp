#include "font/source/tables.hpp"
#include "support/fonts.hpp"
#include "support/pdf_reading.hpp"

namespace {

std::string big_endian(std::initializer_list<std::pair<int, long>> fields) {
    std::string bytes;
    for (const auto& [size, value] : fields)
        for (int byte = size - 1; byte >= 0; --byte)
            bytes += static_cast<char>(value >> (8 * byte));
    return bytes;
}

constexpr long one = 1 << 14;
enum : long { red, blue };

std::string solid(long colour) {
    return big_endian({{1, 2}, {2, colour}, {2, one}});
}

/// From red to blue.
std::string colour_line() {
    return big_endian({{1, 0}, {2, 2}, {2, 0}, {2, red}, {2, one}, {2, one}, {2, blue}, {2, one}});
}

Font sans() {
    return Font::open(system_font("DejaVuSans.ttf"));
}

/// Inside the full block, or inside the left half of that.
std::string inside(char32_t block, const std::string& paint) {
    return big_endian({{1, 10}, {3, 6}, {2, sans().glyph_for(block)}}) + paint;
}

std::string composite(const std::string& source, long mode, const std::string& backdrop) {
    return big_endian({{1, 32}, {3, 8}, {1, mode}, {3, 8 + std::ssize(source)}}) + source +
           backdrop;
}

/// Its "A" has this paint.
Font font_with(const std::string& paint) {
    const std::string bytes = contents(system_font("DejaVuSans.ttf"));
    Tables tables(*Sfnt::read(bytes, 0));
    tables["COLR"] = big_endian({{2, 1},
                                 {2, 0},
                                 {4, 0},
                                 {4, 0},
                                 {2, 0},
                                 {4, 34},
                                 {4, 0},
                                 {4, 0},
                                 {4, 0},
                                 {4, 0},
                                 {4, 1},
                                 {2, sans().glyph_for(U'A')},
                                 {4, 10}}) +
                     paint;
    tables["CPAL"] = big_endian(
        {{2, 0}, {2, 2}, {2, 1}, {2, 2}, {4, 14}, {2, 0}, {4, 0x0000FFFF}, {4, 0xFF0000FF}});
    return font_in(tables.assemble());
}

}  // namespace

TEST_CASE("The paints of COLRv1 reach a PDF") {
    using Rgb = std::vector<int>;
    const std::string whole = inside(U'\u2588', solid(red));
    const std::string half = inside(U'\u258C', solid(blue));
    const std::string linear =
        big_endian({{1, 4}, {3, 16}, {2, 0}, {2, 0}, {2, 1600}, {2, 0}, {2, 0}, {2, 100}}) +
        colour_line();
    const std::string sweep =
        big_endian({{1, 8}, {3, 12}, {2, 800}, {2, 320}, {2, -one}, {2, 0}}) + colour_line();
    const std::string moved = big_endian({{1, 14}, {3, 8}, {2, 800}, {2, 0}}) + half;
    // At 400 and at 1200 units.
    const std::vector<std::tuple<std::string, Rgb, Rgb>> cases{
        {inside(U'\u2588', linear), {191, 0, 64}, {64, 0, 191}},
        {inside(U'\u2588', sweep), {64, 0, 191}, {191, 0, 64}},
        {moved, {255, 255, 255}, {0, 0, 255}},
        {composite(whole, 5, half), {255, 0, 0}, {255, 255, 255}},
        {composite(whole, 7, half), {255, 255, 255}, {255, 0, 0}},
        {composite(half, 13, whole), {255, 0, 255}, {255, 0, 0}}};
    for (const auto& [paint, left, right] : cases) {
        const Reading pdf(written(
            [layout = shape(font_with(paint), "A", {.font_size = 204.8})](PdfDocument& document) {
                document.add_page({200, 100});
                document.draw(layout, {});
            }));
        const auto is_near = [](int a, int b) { return std::abs(a - b) <= 6; };
        CAPTURE(pdf.colour_at(40, 28), pdf.colour_at(120, 28), left, right);
        CHECK(std::ranges::equal(pdf.colour_at(40, 28), left, is_near));
        CHECK(std::ranges::equal(pdf.colour_at(120, 28), right, is_near));
        CHECK(pdf.by_poppler() == Words{"A"});
    }
}

TEST_CASE("A colour glyph is a picture in SVG, and a warning where only outlines go") {
    const Font font = font_with(inside(U'\u2588', solid(blue)));
    Warnings warnings;
    CHECK_THAT(write_text(shape(font, "A"), Format::svg, {}, &warnings), has("#0000ff"));
    const Glyph glyph = font.glyph_in_colour(font.glyph_for(U'A'));
    CHECK_THAT(write_glyphs({&glyph, 1}, Format::svg, font.info().metrics), has("#0000ff"));
    CHECK(warnings.empty());
    CHECK_THAT(write_text(shape(font, "A"), Format::path_data, {}, &warnings), has("M"));
    CHECK_THAT(messages_of(warnings), has("plain outline"));
}

TEST_CASE("A damaged paint graph is an error") {
    const GlyphId id = sans().glyph_for(U'A');
    CHECK_THROWS_WITH(font_with(big_endian({{1, 11}, {2, id}})).picture(id),
                      has("lead back to themselves"));
    CHECK_THROWS_WITH(font_with(big_endian({{1, 99}})).picture(id), has("unknown format 99"));
    CHECK_THROWS_WITH(font_with(big_endian({{1, 10}, {3, 6}})).picture(id), has("ends too soon"));
    std::string doubled = solid(red);
    for (int level = 0; level < 40; ++level)
        doubled.insert(0, big_endian({{1, 32}, {3, 8}, {1, 11}, {3, 8}}));
    CHECK_THROWS_WITH(font_with(doubled).picture(id), has("more than the limit"));
}

TEST_CASE("Bitmap emoji are images, and a selector chooses between them and a plain font") {
    const std::vector fonts{sans(),
                            Font::open(system_font("NotoColorEmoji.ttf"), {.takes_bitmaps = true})};
    CHECK(shape(fonts, "\u2764").placements[0].font == 0);
    CHECK(shape(fonts, "\u2764\uFE0E").placements[0].font == 0);
    const Layout heart = shape(fonts, "\u2764\uFE0F", {.font_size = 50});
    CHECK_THAT(write_text(heart, Format::svg), has("data:image/png;base64,iVBOR"));
    const std::vector<int> middle = Reading(to_pdf(heart)).colour_at(30, 30);
    CHECK((middle[0] > 200 && middle[2] < 100));
    CHECK_THROWS_WITH(to_opentype(fonts[1], Flavour::cff), has("only bitmaps"));
}
