#include "normalise/area/piece.hpp"

#include "base/overloaded.hpp"

#include <algorithm>
#include <cmath>

namespace cubist::area {
namespace {

Cubic hull_of(const Segment& whole, double start, double end) {
    const auto of_arc = [&](const Arc& arc) {
        const Arc part = piece(arc, start, end);
        const Point apex = part.start + std::tan(part.sweep / 2) * part.conjugate;
        return Cubic{part.start, apex, apex, part.end};
    };
    const auto of_bezier = [&](const auto& curve) {
        return to_cubic(start == 0 && end == 1 ? curve : piece(curve, start, end));
    };
    return std::visit(Overloaded{of_arc, of_bezier}, whole);
}

/// Whether two pieces that leave one point lie on opposite sides of a line through it, and open
/// wider than `clearance`.
bool fan_out(const Piece& a, std::size_t a_end, const Piece& b, std::size_t b_end,
             double clearance) {
    const Point node = a.hull[a_end];
    const Point u = a_end == 0 ? a.along : -a.along;
    const Point v = b_end == 0 ? b.along : -b.along;
    if (dot(u, v) > 0 && std::min(a.frame.width(), b.frame.width()) * distance(u, v) <= clearance)
        return false;
    const auto stays = [&](const Piece& part, Point side) {
        return std::ranges::all_of(part.hull.points(),
                                   [&](Point p) { return p == node || dot(p - node, side) > 0; });
    };
    return stays(a, u - v) && stays(b, v - u);
}

}  // namespace

Piece::Piece(const Segment& whole, std::size_t index, double start, double end)
    : segment(index), from(start), to(end), hull(hull_of(whole, start, end)) {
    const double length = distance(hull[0], hull[3]);
    along = length > 0 ? (hull[3] - hull[0]) / length : Point{1, 0};
    frame = sees(hull);
    thickness = std::max(frame.max.y, -frame.min.y) + (frame.width() - length);
}

Box Piece::sees(const Cubic& points) const {
    Box box;
    for (const Point p : points.points())
        box.include(sees(p));
    return box;
}

bool Piece::runs_forward() const {
    return hull[0] != hull[3] && dot(hull[1] - hull[0], along) >= 0 &&
           dot(hull[2] - hull[1], along) >= 0 && dot(hull[3] - hull[2], along) >= 0;
}

bool are_apart(const Piece& a, const Piece& b, double clearance) {
    for (const std::size_t a_end : {3U, 0U})
        for (const std::size_t b_end : {0U, 3U})
            if (a.hull[a_end] == b.hull[b_end]) return fan_out(a, a_end, b, b_end, clearance);
    return !a.frame.grown(clearance).touches(a.sees(b.hull)) ||
           !b.frame.grown(clearance).touches(b.sees(a.hull));
}

bool run_across(const Piece& a, const Piece& b, double least_sine) {
    const double side = cross(a.along, b.along);
    if (std::abs(side) <= least_sine) return false;
    // Every tangent is a mix of the sides of the control polygon.
    for (std::size_t i = 0; i < 3; ++i) {
        const Point u = a.hull[i + 1] - a.hull[i];
        for (std::size_t j = 0; j < 3; ++j) {
            const Point v = b.hull[j + 1] - b.hull[j];
            const double turn = cross(u, v);
            if (turn * side < 0 ||
                turn * turn < least_sine * least_sine * squared_norm(u) * squared_norm(v))
                return false;
        }
    }
    return true;
}

bool lie_in_line(const Piece& line, const Piece& other) {
    return line.sees(other.hull[0]).y == 0 && line.sees(other.hull[3]).y == 0;
}

std::optional<Point> footing(const Piece& part, const Piece& line, double least_sine,
                             double clearance) {
    const bool starts_there = part.from == 0 && line.sees(part.hull[0]).y == 0;
    const bool ends_there = part.to == 1 && line.sees(part.hull[3]).y == 0;
    if (starts_there == ends_there) return std::nullopt;
    const Point foot = part.hull[starts_there ? 0 : 3];
    const double height = line.sees(part.hull[starts_there ? 3 : 0]).y;
    const bool rises = std::ranges::all_of(part.hull.points(), [&](Point p) {
        const double rise = std::copysign(1.0, height) * line.sees(p).y;
        return p == foot || rise > least_sine * distance(p, foot);
    });
    return rises && std::abs(height) > clearance ? std::optional(foot) : std::nullopt;
}

}  // namespace cubist::area
