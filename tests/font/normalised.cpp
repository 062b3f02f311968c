#include "support/support.hpp"

TEST_CASE("A glyph and its reverse merge into the same canonical outline") {
    const Path glyph = Font::open(system_font("DejaVuSerif.ttf")).outline(37);
    const NormaliseOptions options{.simplify = Simplify::fewest, .canonical = true};
    CHECK(normalise(glyph, options).path == normalise(reversed(glyph), options).path);
}

TEST_CASE("A real font loses half its curves and gains no loop") {
    const Font font = Font::open(system_font("DejaVuSerif.ttf"));
    std::size_t before = 0;
    std::size_t after = 0;
    for (GlyphId id = 0; id < font.info().glyph_count; id += 61) {
        const Glyph glyph = font.glyph(id, {.simplify = Simplify::extrema});
        before += font.outline(id).count(Verb::quadratic);
        after += glyph.outline.count(Verb::cubic);
        CHECK(measured_distance(glyph.outline, font.outline(id), 3) <= glyph.error_bound + 1e-6);
        for (const Segment& segment : glyph.outline.segments())
            CHECK((!self_intersection(segment) && cusps(segment).empty()));
    }
    CHECK(2 * after < before);
}

TEST_CASE("A glyph is stroked along the edge of its area when overlaps go") {
    const Font font = Font::open(own_font("Variable.ttf"));
    const NormaliseOptions options{
        .stroke = StrokeStyle{4}, .outline_strokes = true, .remove_overlaps = true};
    CHECK(font.glyph(font.glyph_for(U'+'), options).outline.count(Verb::move) == 2);
    CHECK(typeset(shape(font, "+"), options).glyphs.at(0).outline.count(Verb::move) == 2);
}
