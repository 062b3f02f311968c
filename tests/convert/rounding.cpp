#include "font/convert/outlines.hpp"
#include "support/fonts.hpp"

namespace {

std::vector<Point> places_of(FindingKind kind, const Path& outline, double em) {
    std::vector<Point> places;
    for (const Finding& finding : find_faults(outline, {em}))
        if (finding.kind == kind) places.push_back(finding.point);
    return places;
}

Path converted(const Glyph& glyph, double em, Flavour flavour, const ConvertOptions& options) {
    Warnings warnings;
    const convert::GlyphConverter converter(em, options.remove_overlaps, flavour, options,
                                            warnings);
    convert::ConvertedGlyph result = converter.prepare(glyph);
    converter.fit(result);
    return result.glyph.outline;
}

}  // namespace

TEST_CASE("Rounding makes no new kink") {
    const Font font = Font::open(system_font("Lato-Italic.ttf"));
    const double em = font.info().metrics.units_per_em;
    for (GlyphId id = 0; id < static_cast<GlyphId>(rounds(1000)); ++id) {
        const Glyph glyph = font.glyph(id);
        const std::vector<Point> old = places_of(FindingKind::kink, glyph.outline, em);
        for (const Point kink :
             places_of(FindingKind::kink, converted(glyph, em, Flavour::cff, {}), em)) {
            INFO(glyph.name);
            CHECK(std::ranges::any_of(old, [&](Point p) { return distance(p, kink) < 2; }));
        }
    }
}

TEST_CASE("After overlaps are removed rounding makes no new one") {
    const Flavour flavour = GENERATE(Flavour::cff, Flavour::truetype);
    Random random(72);
    for (int round = 0; round < rounds(60); ++round) {
        // Two discs that nearly coincide leave thin wedges.
        PathBuilder discs;
        for (int i = 0; i < 2; ++i) {
            const Affine place =
                Affine::translate(random.point(30)) * Affine::scale(random.number(0.9, 1.1));
            discs.add(transformed(
                read_path_data(
                    "M200 0C200 110 110 200 0 200S-200 110-200 0S-110-200 0-200S200-110 200 0Z"),
                place));
        }
        Glyph glyph;
        glyph.outline = discs.finish();
        const Path result = converted(glyph, 1000, flavour, {.remove_overlaps = true});
        CHECK(places_of(FindingKind::overlap, result, 1000).empty());
    }
}

TEST_CASE("A corner with a repeated point stays where it is") {
    const Glyph glyph{.name = {},
                      .codepoints = {},
                      .outline =
                          read_path_data("M400 -7C432 -7 471 -4 502 0L502 0L940 0V600H400Z")};
    for (const Flavour flavour : {Flavour::cff, Flavour::truetype}) {
        const Path outline = converted(glyph, 1000, flavour, {});
        CHECK(std::ranges::count(outline.points(), Point{502, 0}) > 0);
    }
}
