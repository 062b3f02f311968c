#pragma once

#include "font/read/postscript/hints.hpp"

#include <vector>

namespace cubist::convert {

/// The hints of one outline. Its steps are each contour's move and then its segments, in order.
struct GlyphHints {
    /// Stems that overlap cannot be active together, so the set may change along the outline.
    struct Change {
        std::size_t step = 0;
        StemSet stems{};
    };

    std::vector<Stem> stems{};
    std::vector<StemSet> counters{};
    std::vector<Change> changes{};           ///< None if all stems are always active.
    std::map<std::size_t, double> flexes{};  ///< The step of each one's first curve, and its depth.
};

/// In the order that a charstring needs: horizontal stems first, and each kind ascending.
[[nodiscard]] GlyphHints in_order(GlyphHints hints);

}  // namespace cubist::convert
