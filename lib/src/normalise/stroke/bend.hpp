#pragma once

#include "cubist/curve/segment.hpp"

#include <array>

namespace cubist {

/// A line or a circular arc, whose offsets are exactly lines and circular arcs again.
struct Bend {
    Point start;
    Point end;
    Point start_direction;
    Point end_direction;
    double turn = 0;          ///< In radians, positive to the left; 0 for a line.
    bool inner_start = true;  ///< The node before it, and after it, lies inside a source segment.
    bool inner_end = true;

    [[nodiscard]] Bend reversed() const {
        return {end, start, -end_direction, -start_direction, -turn, inner_end, inner_start};
    }
    /// With the sign of the turn.
    [[nodiscard]] double radius() const;
    /// The parallel at `distance` to the left, which beyond the centre runs the other way.
    [[nodiscard]] Segment offset(double distance) const;
};

/// Whether the second direction is the opposite of the first, as far as rounding lets one tell.
[[nodiscard]] bool reverses(Point in, Point out);
/// At the node between two bends, in radians to the left. A reversal turns right.
[[nodiscard]] double turn_between(const Bend& before, const Bend& after);

using Biarc = std::array<Bend, 2>;

/// What a pen of `half_width` adds to the distance `gap` between a curve and its biarc: the areas
/// that their normals sweep differ by no more than the sum. docs/areas.md has the argument.
[[nodiscard]] double swing_of_normals(const Cubic& curve, const Biarc& bends, double gap,
                                      double half_width);

}  // namespace cubist
