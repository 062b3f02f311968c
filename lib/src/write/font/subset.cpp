#include "write/font/subset.hpp"

#include "base/places.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "font/convert/description.hpp"
#include "font/convert/outlines.hpp"
#include "font/face.hpp"
#include "font/opentype/cff/charstring.hpp"
#include "font/opentype/cff/table.hpp"
#include "normalise/budget.hpp"

#include <numbers>

namespace cubist {
namespace {

bool asks_for_more_than_a_tolerance(const NormaliseOptions& options) {
    return options.to != Target::cubic || options.transform != Affine{} || options.max_length ||
           options.precision || options.outline_strokes || options.offset != 0 || options.thin ||
           options.simplify == Simplify::fewest;
}

}  // namespace

bool may_be_embedded(const FontFacts& facts) {
    constexpr unsigned usage = 0xF;
    constexpr unsigned restricted = 0x2;
    constexpr unsigned only_whole = 0x100;
    constexpr unsigned only_bitmaps = 0x200;
    return (facts.embedding & usage) != restricted &&
           (facts.embedding & (only_whole | only_bitmaps)) == 0;
}

EmbeddedGlyph embedded_glyph(const Font& font, GlyphId id, const NormaliseOptions& options,
                             Warnings* warnings) {
    const double em = font.info().metrics.units_per_em;
    const double tolerance = given_tolerance(options, em).value_or(tolerance_for_em(em));
    // Some printers fill the overlaps of a PostScript glyph by the even-odd rule.
    const bool unites = options.remove_overlaps ||
                        (!font.info().axes.empty() && tolerance >= least_font_tolerance(true));
    Glyph own = font.glyph(id);
    if (asks_for_more_than_a_tolerance(options) ||
        !(tolerance - own.error_bound >= least_font_tolerance(unites))) {
        Glyph glyph = font.glyph(id, options, warnings);
        glyph.outline = normalise(std::move(glyph.outline)).path;
        glyph.error_bound += convert::cff_rounding;
        return {std::move(glyph)};
    }
    // The designer's own cubics need no fitting.
    const OutlineFormat format = font.info().outline_format;
    const bool is_postscript = (format == OutlineFormat::cff || format == OutlineFormat::type1) &&
                               FontFace::of(font).is_hinted(id) && own.error_bound == 0;
    const auto is_whole = [](Point point) {
        return point.x == std::floor(point.x) && point.y == std::floor(point.y);
    };
    if (is_postscript && !unites && !options.canonical && !options.split_at_extrema &&
        !options.split_at_inflections && options.simplify == Simplify::none &&
        std::ranges::all_of(own.outline.points(), is_whole))
        return {std::move(own), true};
    const ConvertOptions conversion{.tolerance = given_tolerance(options, em),
                                    .limits = options.limits,
                                    .canonical = options.canonical,
                                    .split_at_extrema = options.split_at_extrema,
                                    .split_at_inflections = options.split_at_inflections};
    Warnings none;
    const convert::GlyphConverter converter(em, unites, Flavour::cff, conversion, none);
    return with_place(in_glyph(FontFace::of(font).file(), id, own.name), [&] {
        convert::ConvertedGlyph converted = converter.prepare(own);
        converter.fit(converted);
        return EmbeddedGlyph{std::move(converted.glyph), true, converted.has_overlaps, unites};
    });
}

Subsets::Source& Subsets::add_font(const Font& font) {
    Source source{font};
    convert::describe(font, source.description);
    source.description.collection.reset();
    return sources_.emplace_back(std::move(source));
}

pdf::Typeface Subsets::typeface_of(const Source& source) const {
    const FontFacts& facts = source.description.facts;
    const auto [em, ascender, descender] = source.description.metrics;
    const Synthesis* const synthesis = FontFace::of(source.font).synthesis();
    const Synthesis made = synthesis != nullptr ? *synthesis : Synthesis{};
    constexpr double stem_a_weight =
        1.0 / 5000;  // Of the em. Readers need it only for a substitute.
    return {.name = concat(facts.postscript, made.growth != Point{} ? "-Emboldened" : "",
                           made.map.c != 0 ? "-Slanted" : ""),
            .em = em,
            .ascender = ascender,
            .descender = descender,
            .cap_height = facts.cap_height > 0 ? facts.cap_height : ascender,
            .italic_angle =
                std::round(facts.italic_angle - std::atan(made.map.c) * 180 / std::numbers::pi),
            .stem_width = stem_a_weight * facts.weight * em + made.growth.x,
            .program = [this, &source](const std::string& name,
                                       std::span<const pdf::Character> characters) {
                return program_of(source, name, characters);
            }};
}

std::size_t Subsets::add_glyph(Source& source, EmbeddedGlyph embedded) {
    const GlyphId id = embedded.glyph.id;
    Outline outline{&source, std::move(embedded.glyph.outline), {}, 0};
    if (embedded.is_on_grid && !outline.path.empty()) {
        if (!source.hinter) source.hinter.emplace(source.font, true);
        outline.hints = source.hinter->hints_for(id, outline.path, embedded.has_overlaps,
                                                 {true, embedded.is_united});
        outline.subfont = source.hinter->subfont_of(id);
    }
    outlines_.push_back(std::move(outline));
    return outlines_.size() - 1;
}

Path Subsets::outline_of(const pdf::Character& character) const {
    Path whole;
    for (const auto& [outline, transform] : character.parts)
        whole.append(transformed(outlines_[outline].path, transform));
    return whole;
}

bool Subsets::can_hold(const pdf::Character& character) const {
    constexpr double furthest = 16'000;
    constexpr std::size_t most_points = 5000;  // Each may take 11 of a glyph's 65,535 bytes.
    std::size_t count = 0;
    double reach = std::abs(character.width) / 2;
    for (const auto& [outline, transform] : character.parts) {
        count += outlines_[outline].path.points().size();
        for (const Point point : outlines_[outline].path.points())
            reach = std::max({reach, std::abs(transform(point).x), std::abs(transform(point).y)});
    }
    return count <= most_points && reach < furthest;
}

pdf::FontProgram Subsets::program_of(const Source& source, const std::string& name,
                                     std::span<const pdf::Character> characters) const {
    const auto hinted_outline = [&](const pdf::Character& character) -> const Outline* {
        const bool is_alone =
            character.parts.size() == 1 && character.parts[0].transform == Affine{};
        const Outline* const outline = is_alone ? &outlines_[character.parts[0].outline] : nullptr;
        return outline != nullptr && outline->source == &source ? outline : nullptr;
    };
    // A font of single bytes has one set of zones: that of the most glyphs.
    std::vector<std::size_t> votes(source.hinter ? source.hinter->subfonts().size() : 1);
    for (const pdf::Character& character : characters)
        if (const Outline* const outline = hinted_outline(character)) ++votes[outline->subfont];
    const auto subfont = static_cast<std::size_t>(std::ranges::max_element(votes) - votes.begin());

    pdf::FontProgram program;
    std::vector<convert::PackedGlyph> glyphs{{.name = ".notdef"}};
    bool has_repeats = false;
    for (const pdf::Character& character : characters) {
        const Outline* const outline = hinted_outline(character);
        convert::PackedGlyph glyph = convert::pack_cff(
            outline_of(character), outline != nullptr && outline->subfont == subfont
                                       ? outline->hints
                                       : convert::GlyphHints{});
        glyph.name = pdf::glyph_name(glyphs.size() - 1);
        glyph.advance = character.width;
        program.box.include(glyph.box);
        has_repeats |= character.parts.size() > 1;
        glyphs.push_back(std::move(glyph));
    }
    Description description{
        source.description.metrics, source.description.facts, {}, source.description.full_name};
    description.facts.postscript = name;
    const FontHints hints = source.hinter ? source.hinter->subfonts()[subfont] : FontHints{};
    program.cff = convert::cff_table(glyphs, description, {&hints, 1}, has_repeats);
    return program;
}

}  // namespace cubist
