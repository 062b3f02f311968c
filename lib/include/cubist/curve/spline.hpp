#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/bezier.hpp"

#include <span>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

enum class SplineEnds {
    natural,     ///< No second derivative at the ends.
    clamped,     ///< Given first derivatives at the ends.
    not_a_knot,  ///< The first two cubics are one, and so are the last two.
    closed,      ///< It returns to the first point, which need not be repeated, as smoothly as
                 ///< elsewhere.
};

/// How far the spline's parameter advances from one point to the next.
enum class SplineKnots { uniform, chord_length };

struct SplineOptions {
    SplineEnds ends = SplineEnds::natural;
    SplineKnots knots = SplineKnots::uniform;
    /// For `clamped`: derivatives by the spline's parameter.
    Point start_tangent{};
    Point end_tangent{};
};

/// The cubics of the spline through `points` that is C2 in its parameter, in linear time. Throws
/// for fewer than two points (three if closed), for one that is not finite, and with chord lengths
/// for two equal neighbours.
[[nodiscard]] std::vector<Cubic> interpolate(std::span<const Point> points,
                                             const SplineOptions& options = {});

}  // namespace cubist
CUBIST_EXPORT_END
