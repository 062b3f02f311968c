#include "font/hints/hinter.hpp"

#include "font/hints/replacement.hpp"
#include "font/hints/stem_widths.hpp"
#include "path/nesting.hpp"

#include <numeric>

namespace cubist::convert {
namespace {

/// Blended zones and stems move to whole units, as the outlines do.
void round_lists(FontHints& hints) {
    for (auto& [key, steps] : hints) {
        if (key == CffKey::blue_scale || key == CffKey::expansion_factor) continue;
        std::partial_sum(steps.begin(), steps.end(), steps.begin());
        for (double& place : steps)
            place = std::round(place);
        std::adjacent_difference(steps.begin(), steps.end(), steps.begin());
    }
}

}  // namespace

Hinter::Hinter(const Font& font, bool makes_hints)
    : face_(FontFace::of(font)), makes_hints_(makes_hints), subfonts_(face_.font_hints()) {
    if (subfonts_.empty()) subfonts_.emplace_back();
    FontHints& first = subfonts_.front();
    if (makes_hints && subfonts_.size() == 1) {
        if (!first.contains(CffKey::blue_values))
            add_zones(first, find_zones(font), font.info().metrics.units_per_em);
        add_stem_widths(first, font);
    }
    for (FontHints& hints : subfonts_) {
        if (face_.format() == OutlineFormat::cff2) round_lists(hints);
        zones_.push_back(zones_in(hints));
        fit_blue_scale(hints, zones_.back());
    }
}

std::size_t Hinter::subfont_of(GlyphId id) const {
    return subfonts_.size() > 1 ? face_.cff()->subfont_number(id) : 0;
}

GlyphHints Hinter::hints_for(GlyphId id, const Path& outline, bool has_overlaps,
                             Changes changes) const {
    if (outline.empty()) return {};
    if (const SourceHints own = face_.hints(id);
        (!own.stems.empty() || !own.flexes.empty()) && !own.has_too_many) {
        const bool has_new_edges =
            changes.is_without_overlaps && cubist::has_overlaps(nesting_of(face_.outline(id)));
        if (!has_new_edges || !makes_hints_) return carried_over(outline, own, changes.is_rounded);
    }
    if (!makes_hints_) return {};
    const double em = face_.info().metrics.units_per_em;
    return with_replacement(outline, find_stems(outline, has_overlaps, zones_of(id), em));
}

}  // namespace cubist::convert
