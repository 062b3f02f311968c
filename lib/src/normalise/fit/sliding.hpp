#pragma once

#include "normalise/fit/lane_curves.hpp"

// Two curves that lie side by side seldom run at the same pace, so at equal parameters one is
// ahead. That lead would make most of a bound. Here the second curve slides along itself to take
// it out: a(t) is matched with b(t + c·t·(1 − t)). docs/error-bounds.md derives the bound.
namespace cubist {

/// For each of four pairs of cubics. Both are squared.
struct LaneDistances {
    Lanes at_most;   ///< Proven.
    Lanes at_least;  ///< Estimated, from the middle.
};

/// The square of the longest of the control points that a quartic has when it is cut in half, and
/// its point at the cut.
CUBIST_LANEWISE std::pair<Lanes, LanePoint> hull_of_halves(std::array<LanePoint, 5> points) {
    Lanes hull;
    for (std::size_t last = points.size() - 1; last > 0; --last) {
        hull = greater(hull, greater(squared_norm(points[0]), squared_norm(points[last])));
        for (std::size_t i = 0; i < last; ++i)
            points[i] = 0.5 * (points[i] + points[i + 1]);
    }
    return {hull, points[0]};
}

CUBIST_LANEWISE LaneDistances distances_with_sliding(const LaneCubic& a, const LaneCubic& b) {
    constexpr double furthest_slide = 0.5;  // Beyond 1, the second curve would run backwards.
    const LaneCubic gaps{a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]};
    const std::array legs{b[1] - b[0], b[2] - b[1], b[3] - b[2]};
    const Lanes per_middle_leg = 1 / (squared_norm(legs[1]) + next_to_nothing);
    const LanePoint inner_gap = 0.5 * (gaps[1] + gaps[2]);
    const Lanes slide =
        lesser(greater(dot(inner_gap, legs[1]) * per_middle_leg, -furthest_slide), furthest_slide);

    // To first order in the slide, the difference is this quartic.
    const auto [hull, middle] = hull_of_halves(
        {gaps[0], 0.25 * gaps[0] + 0.75 * (gaps[1] - slide * legs[0]), inner_gap - slide * legs[1],
         0.25 * gaps[3] + 0.75 * (gaps[2] - slide * legs[2]), gaps[3]});
    const Lanes bend =
        square_root(greater(squared_norm(legs[1] - legs[0]), squared_norm(legs[2] - legs[1])));
    const Lanes taylor_remainder = (3.0 / 16) * slide * slide * bend;
    const Lanes bound = square_root(hull) + taylor_remainder;

    // What lead is left is taken off twice: once for itself, and once for the bend along it.
    const Lanes lead = dot(middle, legs[1]);
    return {bound * bound, squared_norm(middle) - 2 * lead * lead * per_middle_leg};
}

}  // namespace cubist
