#pragma once

#include "cubist/base/limits.hpp"
#include "cubist/curve/segment.hpp"

#include <vector>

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

/// Replaces segments with bends that share their end points and end tangents.
class SpineBuilder {
public:
    SpineBuilder(double tolerance, const Limits& limits) : tolerance_(tolerance), limits_(limits) {}

    [[nodiscard]] std::vector<Bend> build(std::span<const Segment> segments);
    /// Proven, for all that was built. It is 0 if there were only lines and circles.
    [[nodiscard]] double error_bound() const { return bound_; }

private:
    void add(const Segment& segment);
    void add_curve(const Cubic& curve, double spent);
    void add_biarcs(const Cubic& curve, Point start_direction, Point end_direction, double spent,
                    int depth);

    double tolerance_;
    const Limits& limits_;
    double bound_ = 0;
    std::size_t count_ = 0;
    std::vector<Bend> bends_;
};

}  // namespace cubist
