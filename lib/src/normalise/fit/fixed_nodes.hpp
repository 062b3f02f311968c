#pragma once

#include "normalise/fit/joins.hpp"

#include <span>

// Which nodes must outlast merging. Each has a flag in `stays`, which has one more than there are
// curves.
namespace cubist {

inline Point start_of(const Quadratic& curve) {
    return curve.start();
}
inline Point end_of(const Quadratic& curve) {
    return curve.end();
}

/// Marks the nodes of a smooth run at which it turns back along one axis. Where it turns inside a
/// curve, the outermost node stands for that. A level stretch in a steady rise is no turn.
template <double Point::*Axis, class AnyCurve>
void mark_turning_points(std::span<const AnyCurve> run, std::span<char> stays) {
    double heading = 0;
    std::size_t level_from = 0;
    for (std::size_t i = 0; i < run.size(); ++i) {
        const double node = start_of(run[i]).*Axis;
        const double rise = end_of(run[i]).*Axis - node;
        if (rise * heading < 0) stays[level_from] = stays[i] = 1;
        if (rise != 0) {
            heading = rise;
            level_from = i + 1;
        }
        if (i == 0 || stays[i] != 0 || handle_of(run[i], true).*Axis != 0) continue;
        // A node with a level tangent may be a turning point even though its neighbours are not.
        if ((point_at(run[i - 1], 0.75).*Axis - node) * (point_at(run[i], 0.25).*Axis - node) > 0)
            stays[i] = 1;
    }
}

/// Marks the end of each smooth run, and with `keep_extrema` its turning points.
template <class AnyCurve>
void mark_fixed_nodes(std::span<const AnyCurve> curves, double tolerance, bool keep_extrema,
                      std::span<char> stays) {
    for (std::size_t first = 0, last = 0; first < curves.size(); first = last) {
        last = end_of_smooth_run(curves, first, tolerance);
        stays[last] = 1;
        if (!keep_extrema || last - first == 1) continue;
        const std::span run = curves.subspan(first, last - first);
        mark_turning_points<&Point::x>(run, stays.subspan(first));
        mark_turning_points<&Point::y>(run, stays.subspan(first));
    }
}

/// Calls `visit(first, last)` for the curves from each node that stays to the next.
void for_each_run(std::span<const char> stays, auto visit) {
    for (std::size_t first = 0, last = 1; last < stays.size(); first = last++) {
        while (stays[last] == 0)
            ++last;
        visit(first, last);
    }
}

}  // namespace cubist
