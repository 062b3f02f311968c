#pragma once

#include "cubist/curve/point.hpp"

#include <span>

// Loops over all the points of a path.
namespace cubist {

/// The largest absolute coordinate.
[[nodiscard]] double largest_magnitude(std::span<const Point> points);

[[nodiscard]] bool are_finite(std::span<const Point> points);

/// Rounds to whole multiples of 1 / `scale`. Returns how far the furthest point moved.
double round_to_multiples(std::span<Point> points, double scale);

}  // namespace cubist
