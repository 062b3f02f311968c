#include "base/text.hpp"
#include "font/face.hpp"
#include "inspect/compare/pairing.hpp"
#include "inspect/compare/reservations.hpp"

#include <hb-ot.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace cubist {
namespace {

using Names = std::vector<std::string_view>;

Names differing_tables(const FontFace& a, const FontFace& b, std::span<const char* const> tags) {
    const auto table = [](const FontFace& face, const char* tag) {
        // Shapers take their kerning from GPOS where there is one.
        const bool counts = face.sfnt() != nullptr &&
                            !(std::string_view(tag) == "kern" && face.sfnt()->has("GPOS"));
        return counts ? face.sfnt()->table(tag).rest() : std::string_view();
    };
    Names differing;
    for (const char* const tag : tags)
        if (table(a, tag) != table(b, tag)) differing.emplace_back(tag);
    return differing;
}

/// Of two OpenType fonts, each at its location.
Names differing_metrics(const Font& first, const Font& second, const CompareOptions& options) {
    constexpr std::array<std::pair<hb_ot_metrics_tag_t, std::string_view>, 11> metrics{
        {{HB_OT_METRICS_TAG_HORIZONTAL_ASCENDER, "ascender"},
         {HB_OT_METRICS_TAG_HORIZONTAL_DESCENDER, "descender"},
         {HB_OT_METRICS_TAG_HORIZONTAL_LINE_GAP, "line gap"},
         {HB_OT_METRICS_TAG_HORIZONTAL_CLIPPING_ASCENT, "clipping ascent"},
         {HB_OT_METRICS_TAG_HORIZONTAL_CLIPPING_DESCENT, "clipping descent"},
         {HB_OT_METRICS_TAG_X_HEIGHT, "x-height"},
         {HB_OT_METRICS_TAG_CAP_HEIGHT, "cap height"},
         {HB_OT_METRICS_TAG_UNDERLINE_OFFSET, "underline position"},
         {HB_OT_METRICS_TAG_UNDERLINE_SIZE, "underline thickness"},
         {HB_OT_METRICS_TAG_STRIKEOUT_OFFSET, "strikeout position"},
         {HB_OT_METRICS_TAG_STRIKEOUT_SIZE, "strikeout thickness"}}};
    const FontFace& a = FontFace::of(first);
    const FontFace& b = FontFace::of(second);
    hb_font_t* const ours = a.harfbuzz().font();
    hb_font_t* const theirs = b.harfbuzz().font();
    const double scale = first.info().metrics.units_per_em / second.info().metrics.units_per_em;
    const auto differ = [scale](hb_position_t one, hb_position_t other) {
        return std::abs(one - scale * other) > std::max(1.0, scale);  // Both may be rounded.
    };
    Names differing;
    for (const auto& [tag, name] : metrics) {
        hb_position_t one = 0;
        hb_position_t other = 0;
        if (hb_ot_metrics_get_position(ours, tag, &one) != 0 &&
            hb_ot_metrics_get_position(theirs, tag, &other) != 0 && differ(one, other))
            differing.push_back(name);
    }
    const auto advances_differ = [&](const std::pair<GlyphId, GlyphId>& pair) {
        return differ(hb_font_get_glyph_v_advance(ours, pair.first),
                      hb_font_get_glyph_v_advance(theirs, pair.second));
    };
    if (options.advances && (a.sfnt()->has("vmtx") || b.sfnt()->has("vmtx")) &&
        std::ranges::any_of(pair_glyphs(first, second, options).pairs, advances_differ))
        differing.emplace_back("vertical advances");
    return differing;
}

}  // namespace

Reservations reservations_of(const Font& first, const Font& second, const CompareOptions& options,
                             const Comparison& result) {
    constexpr std::array layout_tables{"GSUB", "GPOS", "GDEF", "kern", "BASE",
                                       "JSTF", "MATH", "morx", "kerx"};
    constexpr std::array colour_tables{"COLR", "CPAL"};
    const FontFace& a = FontFace::of(first);
    const FontFace& b = FontFace::of(second);
    Reservations found{b.file()};
    const auto add = [&](std::string_view text, const Names& names) {
        if (!names.empty()) found.texts.push_back(concat(text, list_of(names, std::identity{})));
    };
    if (result.locations > 0 && !result.is_proven_everywhere)
        found.texts.emplace_back("only at the sampled locations; nothing is proven between them");
    const auto is_whole_space = [](const FontFace& face) {
        return !face.info().axes.empty() && face.location().empty();
    };
    if (result.is_of_one_location && is_whole_space(a) && is_whole_space(b))
        found.texts.emplace_back("only the default of the two design spaces was compared");
    if (options.glyphs) return found;  // The question was about some glyphs alone.

    add("these layout tables are not the same: ", differing_tables(a, b, layout_tables));
    add("these colour tables are not the same: ", differing_tables(a, b, colour_tables));
    if (a.sfnt() != nullptr && b.sfnt() != nullptr)
        add("these metrics do not: ", differing_metrics(first, second, options));
    return found;
}

}  // namespace cubist
