#pragma once

#include "normalise/grid/grid.hpp"
#include "normalise/grid/rounded_contour.hpp"

#include <algorithm>

namespace cubist {

/// A kink or a crossing that the source does not have.
struct Flaw {
    std::size_t contour = 0;
    std::size_t segment = 0;  ///< A kink is at its start.
    Point place;
    bool is_crossing = false;
    double excess = 1;  ///< Of a kink.
};

struct Mended {
    Approximation fitted;
    std::vector<Flaw> flaws;  ///< Those that are left.

    [[nodiscard]] std::ptrdiff_t crossings() const {
        return std::ranges::count(flaws, true, &Flaw::is_crossing);
    }
    [[nodiscard]] bool is_better_than(const Mended& other) const {
        return std::pair(crossings(), flaws.size()) <
               std::pair(other.crossings(), other.flaws.size());
    }
};

/// Moves points by single units, as long as that lessens a flaw and is proven within the tolerance.
/// `contours` are within `bound` of those of `source`.
[[nodiscard]] Mended mend(const Path& source, std::vector<RoundedContour> contours, double bound,
                          const GridRules& rules);

}  // namespace cubist
