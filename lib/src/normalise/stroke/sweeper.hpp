#pragma once

#include "cubist/path/builder.hpp"
#include "cubist/path/style.hpp"
#include "normalise/stroke/bend.hpp"
#include "normalise/stroke/knots.hpp"

#include <optional>
#include <span>

namespace cubist {

[[nodiscard]] bool has_miter(const StrokeStyle& style, Point in, Point out);

/// Draws what a pen sweeps along a spine. Beside the spine itself, the contours are a sum of
/// clockwise loops, one for each bend, join and cap, so no part can cancel another.
class Sweeper {
public:
    /// A join that opens by less than `noise` is left out.
    Sweeper(const StrokeStyle& style, double noise)
        : style_(style), half_(style.width / 2), noise_(noise) {}

    /// The parallel on the left of a closed spine: it winds as the spine and its left band
    /// together.
    void add_parallel(std::span<const Bend> spine);
    /// Both sides of an open spine.
    void add_stroke(std::span<const Bend> spine, LineCap start, LineCap end);
    /// What lies between an open spine and its parallel on the left.
    void add_band(std::span<const Bend> spine);
    /// A closed spine itself.
    void add_spine(std::span<const Bend> spine);
    /// The disc that the loop of a knot grows into, and the mitre of its corner.
    void add_knot(const Knot& knot);

    [[nodiscard]] Path finish() { return out_.finish(); }

private:
    [[nodiscard]] Point left_of(Point point, Point direction) const {
        return point + half_ * perpendicular(direction);
    }
    /// Where the parallels on the left of a corner meet.
    [[nodiscard]] Point miter_tip(Point node, Point in, Point out) const {
        return node + half_ * perpendicular(in + out) / (1 + dot(in, out));
    }
    [[nodiscard]] std::optional<Point> inner_corner(const Bend& before, const Bend& after) const;

    void line_to(Point to);
    void add_segment(const Segment& segment);
    void add_left_side(std::span<const Bend> spine);
    void add_side(const Bend& bend);
    void add_round(Point node, Point from_direction, Point to_direction, double angle);
    void add_join(const Bend& before, const Bend& after);
    void add_cap(Point node, Point direction, LineCap cap);

    const StrokeStyle& style_;
    double half_;
    double noise_;
    PathBuilder out_;
};

[[nodiscard]] std::vector<Bend> reversed(std::span<const Bend> spine);

}  // namespace cubist
