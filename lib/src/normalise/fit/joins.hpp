#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/segment.hpp"

#include <algorithm>
#include <cmath>
#include <span>

// A curve here is a `Segment`, or a `Quadratic`, which is quicker where there is nothing else.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// From the node at one end to the nearest control point that is elsewhere. Zero for a line.
[[nodiscard]] Point handle_of(const Segment& segment, bool at_start);

[[nodiscard]] inline Point handle_of(const Quadratic& curve, bool at_start) {
    const Point node = curve[at_start ? 0 : 2];
    return curve[1] != node ? curve[1] - node : curve[at_start ? 2 : 0] - node;
}

/// Whether two curves meet smoothly, or with a kink that rounding their points to whole units
/// explains. In a drawing so small that a unit is more than four tolerances, the grid is taken to
/// be that.
template <class AnyCurve>
[[nodiscard]] bool joins_smoothly(const AnyCurve& before, const AnyCurve& after, double tolerance) {
    constexpr double sharpest_slope = 0.4843;  // About 26°: beyond it is a corner, however small.
    const Point in = -handle_of(before, false);
    const Point out = handle_of(after, true);
    if (!(std::abs(cross(in, out)) < sharpest_slope * dot(in, out))) return false;
    // The node and the line through its handles can each be off by half a unit in x and in y.
    const Point span = in + out;
    return std::abs(cross(in, out)) <=
           std::min(1.0, 4 * tolerance) * (std::abs(span.x) + std::abs(span.y));
}

/// The end of the run of curves from `first` that join smoothly. A line is a run of its own.
template <class AnyCurve>
[[nodiscard]] std::size_t end_of_smooth_run(std::span<const AnyCurve> curves, std::size_t first,
                                            double tolerance) {
    std::size_t last = first + 1;
    while (last < curves.size() && joins_smoothly(curves[last - 1], curves[last], tolerance))
        ++last;
    return last;
}

}  // namespace cubist
CUBIST_EXPORT_END
