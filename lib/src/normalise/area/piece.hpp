#pragma once

#include "cubist/curve/box.hpp"
#include "cubist/curve/segment.hpp"

#include <array>
#include <optional>

namespace cubist::area {

/// Part of a segment, inside the hull of four points and inside a rectangle along its chord.
struct Piece {
    std::size_t segment;
    double from;
    double to;
    Cubic hull;
    Point along;
    Box frame;
    double thickness;

    /// Of an arc, it must be less than a half turn.
    Piece(const Segment& whole, std::size_t index, double start, double end);

    /// A point in the rectangle's axes.
    [[nodiscard]] Point sees(Point p) const {
        return {dot(p - hull[0], along), cross(along, p - hull[0])};
    }
    /// The box around other points, in those axes.
    [[nodiscard]] Box sees(const Cubic& points) const;
    /// It then cannot meet itself.
    [[nodiscard]] bool runs_forward() const;
};

/// Whether two pieces stay further apart than `clearance`, or share one end and open out from it.
[[nodiscard]] bool are_apart(const Piece& a, const Piece& b, double clearance);

/// Whether the sine between any tangent of one and any of the other is above `least_sine`. They
/// then cross once at most, and so do any chords of them.
[[nodiscard]] bool run_across(const Piece& a, const Piece& b, double least_sine);

/// Whether both ends of `other` lie exactly on the axis of an upright or level `line`.
[[nodiscard]] bool lie_in_line(const Piece& line, const Piece& other);

/// A node of `part` that lies exactly on the axis of an upright or level `line`, if all the rest
/// rises to one side: more steeply than `least_sine`, and at its far end above `clearance`.
[[nodiscard]] std::optional<Point> footing(const Piece& part, const Piece& line, double least_sine,
                                           double clearance);

}  // namespace cubist::area
