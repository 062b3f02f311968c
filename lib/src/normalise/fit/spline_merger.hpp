#pragma once

#include "cubist/normalise/normalise.hpp"

#include <span>

namespace cubist {

/// An estimate of what the points of a font's outline take once they are compressed.
[[nodiscard]] double stored_bits(const Path& path);

/// Like `snap_splines`, but a spline may stand for many curves, where that takes fewer bits.
[[nodiscard]] Approximation merge_splines(const Path& contour, double tolerance, double so_far,
                                          std::span<const Point> fixed_nodes, const Limits& limits);

}  // namespace cubist
