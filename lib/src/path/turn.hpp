#pragma once

#include "cubist/curve/segment.hpp"

#include <cmath>
#include <numbers>

namespace cubist {

/// How far a node is from smooth.
struct Turn {
    // A kink turns by an angle between these, and its node lies aside by more than whole units
    // explain. That distance is a share of the em.
    static constexpr double least_kink = 0.5 * std::numbers::pi / 180;
    static constexpr double least_corner = 5 * std::numbers::pi / 180;
    static constexpr double most_aside = 0.0015;

    double angle = 0;
    /// Times the angle, this is how far the node lies aside the line between its handles.
    double lever = 0;

    /// How far a handle would have to move, roughly, for the node to count as smooth.
    [[nodiscard]] double excess(double em) const {
        return std::min(angle * lever - most_aside * em, (angle - least_kink) * lever);
    }
    [[nodiscard]] bool is_kink(double em) const { return angle < least_corner && excess(em) > 0; }
};

/// A shallow angle between two lines is a choice, and has no lever.
[[nodiscard]] inline Turn turn_between(const Segment& before, const Segment& after) {
    const auto reach = [](const Segment& segment, double t) {
        return norm(derivative_at(segment, t)) / static_cast<double>(segment.index() + 1);
    };
    const Point in = tangent_at(before, 1);
    const Point out = tangent_at(after, 0);
    const double a = reach(before, 1);
    const double b = reach(after, 0);
    const bool are_lines =
        std::holds_alternative<Line>(before) && std::holds_alternative<Line>(after);
    return {std::atan2(std::abs(cross(in, out)), dot(in, out)),
            are_lines || a + b == 0 ? 0 : a * b / (a + b)};
}

}  // namespace cubist
