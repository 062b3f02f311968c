#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/roots.hpp"

#include <array>
#include <span>
#include <vector>

// A Bézier curve lies in the convex hull of its control points: `convex_hull(curve.points())`.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// The corners, counter-clockwise with y up, from the leftmost. Two if the points lie on a line.
[[nodiscard]] std::vector<Point> convex_hull(std::span<const Point> points);

using Triangle = std::array<Point3, 3>;

/// The faces, counter-clockwise from outside. Points in a plane give both sides of their polygon,
/// and points on a line one triangle without area.
[[nodiscard]] std::vector<Triangle> convex_hull(std::span<const Point3> points);

/// Whether the curve stays within `tolerance` of the straight segment between its ends, at
/// whatever speed it runs there. Sideways, that is judged by its control points.
template <Euclidean P, std::size_t N>
[[nodiscard]] bool is_straight(const Bezier<P, N>& curve, double tolerance = 0) {
    const P direction = unit(curve.end() - curve.start());
    const double chord = distance(curve.start(), curve.end());
    const double slack =
        tolerance + 8 * std::numeric_limits<double>::epsilon() * (chord + norm(curve.start()));
    const auto along =
        transformed(curve, [&](const P& p) { return dot(p - curve.start(), direction); });
    for (std::size_t i = 0; i <= curve.degree(); ++i)
        if (distance(curve[i], curve.start() + along[i] * direction) > slack) return false;
    const auto turns = roots(derivative(along));
    return std::all_of(turns.begin(), turns.end(), [&](double t) {
        return std::abs(point_at(along, t) - chord / 2) <= chord / 2 + slack;
    });
}

}  // namespace cubist
CUBIST_EXPORT_END
