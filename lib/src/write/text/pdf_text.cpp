#include "write/text/pdf_text.hpp"

#include "base/number.hpp"
#include "base/text.hpp"
#include "cubist/text/typeset.hpp"
#include "picture/items.hpp"
#include "text/line.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cubist {
namespace {

/// Without the noise of subtracting positions, so that equal clusters are one character.
Affine steadied(const Affine& map) {
    const auto to = [](double value, double steps) { return std::round(value * steps) / steps; };
    return {to(map.a, 1e8), to(map.b, 1e8), to(map.c, 1e8),
            to(map.d, 1e8), to(map.e, 1e3), to(map.f, 1e3)};
}

Affine frame_of(const Placement& glyph, double scale) {
    return Affine::translate(glyph.position) * Affine::rotate_degrees(glyph.degrees) *
           Affine::scale(scale);
}

/// A word on a curve stands on its chord, so that its box stays near its ink.
double degrees_of_chord(const Placement& first, const Placement& last) {
    const Point chord = frame_of(last, 1)({last.advance, 0}) - first.position;
    return std::atan2(chord.y, chord.x) * 180 / std::numbers::pi;
}

/// A glyph's own advance, so that kerning makes no new characters. But where shaping has made it
/// much wider, readers would take the rest for a space.
double width_of(double own, double shaped, double em) {
    constexpr double gap_within_a_word = 0.1;  // Of the em.
    return shaped > own + gap_within_a_word * em ? std::round(shaped) : own;
}

}  // namespace

InFontUnits in_font_units(NormaliseOptions options, const Font& font, double font_size) {
    const double scale =
        options.transform.max_scale() * font_size / font.info().metrics.units_per_em;
    if (options.tolerance) *options.tolerance /= scale;
    if (options.max_length) *options.max_length /= scale;
    if (options.precision)
        options.precision = static_cast<int>(std::clamp<double>(
            std::ceil(*options.precision + std::log10(scale)), 0, powers_of_ten.size() - 1));
    options.transform = {};
    options.round = true;
    return {std::move(options), scale};
}

PdfText::PdfText(pdf::Writer& writer, NormaliseOptions options, Units units)
    : writer_(writer), options_(std::move(options)), units_(units),
      joins_glyphs_(units == Units::of_the_layout && joins_glyphs(options_)) {
    options_.round = true;
}

PdfText::KnownFont& PdfText::known(const Font& font) {
    if (const auto found = std::ranges::find(fonts_, font, &KnownFont::font); found != fonts_.end())
        return *found;
    const auto [em, ascender, descender] = font.info().metrics;
    return fonts_.emplace_back(
        KnownFont{font, writer_.fonts().add_typeface({font.info().name, em, ascender, descender})});
}

const PdfText::KnownGlyph& PdfText::known(KnownFont& font, GlyphId id, double font_size,
                                          Warnings& warnings) {
    if (const auto found = font.glyphs.find(id); found != font.glyphs.end()) return found->second;
    const NormaliseOptions options = units_ == Units::of_the_layout
                                         ? in_font_units(options_, font.font, font_size).options
                                         : options_;
    KnownGlyph glyph{font.font.glyph(id).advance};
    for (const auto& [layer, colour] :
         joins_glyphs_ ? std::vector<Layer>{} : layers_to_draw(font.font, id, warnings)) {
        if (!font.outlines.contains(layer)) {
            const Path outline = font.font.glyph(layer, options, &warnings).outline;
            font.outlines[layer] = outline.empty()
                                       ? std::nullopt
                                       : std::optional(writer_.fonts().add_outline(outline));
        }
        if (const std::optional<std::size_t> outline = font.outlines[layer])
            glyph.layers.push_back(
                {*outline, {}, colour ? picture::paint_of(*colour) : picture::Paint{}});
    }
    return font.glyphs[id] = std::move(glyph);
}

pdf::PlacedCharacter PdfText::character_of(const Layout& layout, std::span<const Placement> glyphs,
                                           Warnings& warnings) {
    const auto known_glyph = [&](const Placement& glyph) -> const KnownGlyph& {
        return known(known(layout.fonts[glyph.font]), glyph.glyph, layout.font_size, warnings);
    };
    const auto em_of = [&](const Placement& glyph) {
        return layout.fonts[glyph.font].info().metrics.units_per_em;
    };
    // A mark may come before its letter, which is what stands on the baseline.
    const auto takes_room = [&](const Placement& glyph) {
        return glyph.advance != 0 && known_glyph(glyph).advance != 0;
    };
    const auto first_letter = std::ranges::find_if(glyphs, takes_room);
    const Placement& letter = first_letter != glyphs.end() ? *first_letter : glyphs.front();
    Placement base = letter;
    if (glyphs.back().degrees != letter.degrees)
        base.degrees = degrees_of_chord(letter, glyphs.back());

    pdf::PlacedCharacter placed{
        known(layout.fonts[base.font]).typeface, {}, frame_of(base, layout.font_size)};
    const Affine to_base =
        frame_of(base, layout.font_size / em_of(base)).inverse().value_or(Affine{});
    for (const Placement& glyph : glyphs) {
        const Affine within = steadied(to_base * frame_of(glyph, layout.font_size / em_of(glyph)));
        if (&glyph == &letter || takes_room(glyph)) {
            const double width =
                width_of(known_glyph(glyph).advance,
                         glyph.advance * em_of(glyph) / layout.font_size, em_of(glyph));
            placed.character.width = std::max(placed.character.width, within({width, 0}).x);
        }
        for (const pdf::Character::Part& layer : known_glyph(glyph).layers)
            placed.character.parts.push_back({layer.outline, within, layer.paint});
    }
    return placed;
}

void PdfText::fill_as_one(const Layout& layout, const Affine& placement,
                          const picture::Paint& paint, Warnings& warnings) {
    const Typeset set = typeset(layout, options_, Sharing::none, &warnings);
    for (const Typeset::Placed& placed : set.placements) {
        picture::Painting painting;
        painting.fill = placed.colour ? picture::paint_of(*placed.colour) : paint;
        picture::Item item = picture::shape_of(set.glyphs[placed.glyph].outline, painting);
        item.transform = placement;
        writer_.append(writer_.operators_of(item));
    }
}

void PdfText::draw(const Layout& layout, const Affine& placement, const picture::Paint& paint,
                   Warnings& warnings) {
    if (!(layout.font_size > 0)) throw Error("the font size must be positive");
    const Affine to_page =
        units_ == Units::of_the_layout ? placement * options_.transform : placement;
    std::vector<pdf::PlacedCharacter> characters;
    for (Cluster& cluster : clusters_.clusters_of(layout, warnings)) {
        pdf::PlacedCharacter& placed =
            characters.emplace_back(character_of(layout, cluster.glyphs, warnings));
        placed.character.text = std::move(cluster.text);
        placed.placement = to_page * placed.placement;
    }
    if (joins_glyphs_) fill_as_one(layout, placement, paint, warnings);
    writer_.show(characters, paint);
}

}  // namespace cubist
