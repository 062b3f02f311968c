#include "font/hints/glyph_hints.hpp"

#include <numeric>
#include <tuple>

namespace cubist::convert {

GlyphHints in_order(GlyphHints hints) {
    const std::vector<Stem> stems = hints.stems;
    std::vector<std::size_t> order(stems.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) {
        return std::tuple(stems[i].vertical, stems[i].low(), stems[i].high());
    });
    const auto renumber = [&](StemSet& set) {
        const StemSet before = set;
        for (std::size_t i = 0; i < order.size(); ++i)
            set[i] = before[order[i]];
    };
    for (std::size_t i = 0; i < order.size(); ++i)
        hints.stems[i] = stems[order[i]];
    for (StemSet& counter : hints.counters)
        renumber(counter);
    for (GlyphHints::Change& change : hints.changes)
        renumber(change.stems);
    if (hints.changes.size() == 1 && hints.changes[0].stems.count() == stems.size())
        hints.changes.clear();
    return hints;
}

}  // namespace cubist::convert
