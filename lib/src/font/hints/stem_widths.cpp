#include "font/hints/stem_widths.hpp"

#include "font/convert/direction.hpp"
#include "font/hints/stems.hpp"

#include <map>
#include <numeric>

namespace cubist::convert {
namespace {

// These are empirical.
constexpr std::size_t sampled_glyphs = 52;  // For Latin, A to Z and a to z.
constexpr std::size_t most_widths = 4;
constexpr double alike_share_of_width = 0.06;
constexpr double least_share_of_commonest = 0.15;

/// Letters of the main script if the font has any, and else glyphs from all over it.
std::vector<GlyphId> sample_of(const Font& font) {
    const std::size_t count = font.info().glyph_count;
    const std::vector<std::vector<char32_t>> scripts = letters_by_script(font, sampled_glyphs);
    std::vector<GlyphId> ids;
    if (!scripts.empty()) {
        for (const char32_t letter : scripts[0])
            ids.push_back(font.glyph_for(letter));
        return ids;
    }
    for (std::size_t id = 1; id < count; id += 1 + count / sampled_glyphs)
        ids.push_back(static_cast<GlyphId>(id));
    return ids;
}

/// The commonest first. `lengths` has the length of all stems of each width.
std::vector<double> common_widths(std::map<double, double> lengths) {
    const auto is_like = [](double width, double other) {
        return std::abs(other - width) <= alike_share_of_width * width;
    };
    std::vector<double> widths;
    double least = 0;
    while (widths.size() < most_widths) {
        double best = 0;
        double most = least;
        for (const auto& [width, own] : lengths) {
            double total = own;  // It counts twice, which favours the peak among its neighbours.
            for (const auto& [other, length] : lengths)
                total += is_like(width, other) ? length : 0;
            if (total <= most) continue;
            best = width;
            most = total;
        }
        if (best == 0) break;
        if (widths.empty()) least = least_share_of_commonest * most;
        widths.push_back(best);
        std::erase_if(lengths, [&](const auto& entry) { return is_like(best, entry.first); });
    }
    return widths;
}

}  // namespace

void add_stem_widths(FontHints& hints, const Font& font) {
    using enum CffKey;
    if (hints.contains(standard_horizontal_stem) && hints.contains(standard_vertical_stem)) return;
    std::array<std::map<double, double>, 2> lengths;
    for (const GlyphId id : sample_of(font)) {
        const auto [outline, has_overlaps] = in_postscript_direction(font.outline(id));
        for (const FoundStem& found :
             find_stems(outline, has_overlaps, {}, font.info().metrics.units_per_em))
            if (!found.stem.is_edge())
                lengths[found.stem.vertical ? 1 : 0][found.stem.width] += found.length;
    }
    const auto add = [&](CffKey standard, CffKey list, std::vector<double> widths) {
        if (widths.empty() || hints.contains(standard)) return;
        hints[standard] = {widths[0]};
        std::ranges::sort(widths);
        std::adjacent_difference(widths.begin(), widths.end(), widths.begin());
        if (widths.size() > 1) hints.try_emplace(list, std::move(widths));
    };
    add(standard_horizontal_stem, horizontal_stems, common_widths(lengths[0]));
    add(standard_vertical_stem, vertical_stems, common_widths(lengths[1]));
}

}  // namespace cubist::convert
