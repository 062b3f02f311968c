#pragma once

#include "cubist/curve/arc.hpp"
#include "cubist/curve/bezier.hpp"
#include "cubist/curve/segment.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

// How much of a computed distance may be floating-point rounding. docs/error-bounds.md derives it.
namespace cubist {

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// The largest number that computing with a thing involves.
inline double magnitude(Point p) {
    return std::max(std::abs(p.x), std::abs(p.y));
}

template <std::size_t N>
double magnitude(const Bezier<Point, N>& curve) {
    double largest = 0;
    for (const Point p : curve.points())
        largest = std::max(largest, magnitude(p));
    return largest;
}

inline double magnitude(const Arc& arc) {
    return magnitude(arc.start) + arc.sweep * (magnitude(arc.conjugate) +
                                               std::min(arc.sweep, 1.0) * magnitude(arc.radial));
}

inline double magnitude(const Segment& segment) {
    return std::visit([](const auto& curve) { return magnitude(curve); }, segment);
}

/// What every lossy step adds to its bound, for coordinates up to `size`.
constexpr double rounding_margin(double size) {
    return 64 * epsilon * size;
}

/// Throws unless `tolerance` is a positive number that leaves room beside `margin`.
void require_attainable(double tolerance, double margin);

}  // namespace cubist
