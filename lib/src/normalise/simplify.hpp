#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

/// Replaces each smooth run of curves with the fewest cubics found within `tolerance`, at the same
/// nodes in all masters. Corners, lines and each contour's start stay. The count is not proven
/// minimal; the bound is proven.
[[nodiscard]] std::vector<Approximation> simplify(std::span<const Path> masters, double tolerance,
                                                  bool keep_extrema);

}  // namespace cubist
