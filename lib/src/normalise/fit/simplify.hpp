#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

struct MergeRules {
    bool keep_extrema = false;
    bool on_grid = false;  ///< The result has whole coordinates. For one master only.
    std::span<const Point> fixed_nodes{};  ///< These stay. Those of the first master.
    double known_bound = 0;                ///< The bound is not refined below this.
};

/// Replaces each smooth run of curves with the fewest cubics found within `tolerance`, at the same
/// nodes in all masters. Corners, lines and each contour's start stay. The count is not proven
/// minimal; the bound is proven.
[[nodiscard]] std::vector<Approximation> simplify(std::span<const Path> masters, double tolerance,
                                                  MergeRules rules);

}  // namespace cubist
