#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/box.hpp"

#include <span>

// Loops over all the points of a path.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// The largest absolute coordinate.
[[nodiscard]] double largest_magnitude(std::span<const Point> points);

[[nodiscard]] Box box_around(std::span<const Point> points);

[[nodiscard]] bool are_finite(std::span<const Point> points);

/// Rounds to whole multiples of 1 / `scale`. Returns how far the furthest point moved.
double round_to_multiples(std::span<Point> points, double scale);

}  // namespace cubist
CUBIST_EXPORT_END
