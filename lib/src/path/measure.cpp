#include "cubist/path/measure.hpp"

#include "base/overloaded.hpp"
#include "cubist/curve/features.hpp"
#include "cubist/curve/length.hpp"
#include "cubist/curve/nearest.hpp"
#include "cubist/curve/roots.hpp"
#include "path/crossings.hpp"
#include "path/flat_segments.hpp"
#include "path/point_loops.hpp"

#include <algorithm>

namespace cubist {
namespace {

/// The curve lies in any box that holds this one and the curve's ends.
Box hull_of(const Quadratic& curve) {
    return {curve[1], curve[1]};
}

Box hull_of(const Cubic& curve) {
    Box hull{curve[1], curve[1]};
    hull.include(curve[2]);
    return hull;
}

Box hull_of(const Arc& arc) {
    if (arc.sweep > 1.571) return Box{arc.start, arc.start}.grown(2 * arc.major_radius());
    // It lies in the triangle of its ends and a point where, or beyond where, its tangents meet:
    // up to a quarter turn, tan(sweep / 2) < 0.64·sweep.
    const Point apex = arc.start + 0.64 * arc.sweep * arc.conjugate;
    return {apex, apex};
}

/// Nothing for an arc.
std::optional<Box> control_box(const Segment& segment) {
    const auto of_bezier = [](const auto& curve) -> std::optional<Box> {
        Box box;
        for (const Point point : curve.points())
            box.include(point);
        return box;
    };
    return std::visit(Overloaded{[](const Arc&) { return std::optional<Box>{}; }, of_bezier},
                      segment);
}

template <class Outline>
Box bounds_of(const Outline& outline) {
    // Nodes first: most handles then lie inside the box, and their curves need no solving.
    Box box;
    const Point* point = outline.points().data();
    for (const Verb verb : outline.verbs()) {
        point += point_count(verb);
        box.include(point[-1]);
    }
    const auto widen = [&](const auto& curve) {
        const Box hull = hull_of(curve);
        const auto solve = [&](Point axis) {
            for (const double t : extrema_along(curve, axis))
                box.include(point_at(curve, t));
        };
        if (hull.min.x < box.min.x || hull.max.x > box.max.x) solve({1, 0});
        if (hull.min.y < box.min.y || hull.max.y > box.max.y) solve({0, 1});
    };
    for (const Segment& segment : outline.segments())
        std::visit(Overloaded{[](const Line&) {}, widen}, segment);
    return box;
}

template <class Outline>
double length_of(const Outline& outline, double tolerance) {
    const double share = tolerance / static_cast<double>(outline.verbs().size());
    double sum = 0;
    for (const Segment& segment : outline.segments())
        sum += length(segment, share);
    return sum;
}

/// Between a segment and its chord.
double bulge(const Segment& segment) {
    return std::visit(
        Overloaded{[](const Line&) { return 0.0; },
                   [](const Quadratic& q) { return cross(q[1] - q[0], q[2] - q[0]) / 3; },
                   [](const Cubic& c) {
                       const Point a = c[1] - c[0];
                       const Point b = c[2] - c[0];
                       const Point d = c[3] - c[0];
                       return 0.15 * (cross(a, b) + cross(a, d) + 2 * cross(b, d));
                   },
                   [](const Arc& arc) {
                       const double s =
                           arc.sweep;  // Below 0.01, s − sin s is better by its series.
                       const double excess =
                           s < 0.01 ? s * s * s / 6 * (1 - s * s / 20) : s - std::sin(s);
                       return cross(arc.radial, arc.conjugate) * excess / 2;
                   }},
        segment);
}

void require_segments(const Path& path) {
    if (path.segments().empty()) throw Error("the path has no segment");
}

}  // namespace

int crossings(const Segment& segment, Point point) {
    // Unless the point is among the control points, the ends alone decide.
    if (const std::optional<Box> box = control_box(segment); box && !box->contains(point)) {
        if (point.x > box->max.x) return 0;
        return int{start_of(segment).y <= point.y} - int{end_of(segment).y <= point.y};
    }
    if (const auto* const line = std::get_if<Line>(&segment)) {
        const int rise = int{line->start().y <= point.y} - int{line->end().y <= point.y};
        return rise * cross(line->end() - line->start(), point - line->start()) > 0 ? rise : 0;
    }
    int count = 0;
    double from = 0;
    double before = start_of(segment).y;
    const auto advance = [&](double to, double after) {
        const bool rising = before <= point.y;
        if (rising != (after <= point.y)) {
            const double t =
                bracketed_root([&](double at) { return point_at(segment, at).y - point.y; },
                               [&](double at) { return derivative_at(segment, at).y; },
                               rising ? from : to, rising ? to : from);
            if (point_at(segment, t).x > point.x) count += rising ? 1 : -1;
        }
        from = to;
        before = after;
    };
    for (const double t : extrema_along(segment, {0, 1}))
        advance(t, point_at(segment, t).y);
    advance(1, end_of(segment).y);
    return count;
}

double signed_area(const Contour& contour) {
    const Point origin = contour.start();
    double area = 0;
    for (const Segment& segment : contour.segments())
        area += cross(start_of(segment) - origin, end_of(segment) - origin) / 2 + bulge(segment);
    return area;
}

double signed_area(const Path& path) {
    double area = 0;
    for (const Contour contour : path.contours())
        area += signed_area(contour);
    return area;
}

int winding_number(const Contour& contour, Point point) {
    if (!box_around(contour.points()).contains(point) &&
        std::ranges::find(contour.verbs(), Verb::arc) == contour.verbs().end())
        return 0;
    int turns =
        contour.closed() ? 0 : crossings(Line{contour.points().back(), contour.start()}, point);
    for (const Segment& segment : contour.segments())
        turns += crossings(segment, point);
    return turns;
}

int winding_number(const Path& path, Point point) {
    int turns = 0;
    for (const Contour contour : path.contours())
        turns += winding_number(contour, point);
    return turns;
}

PathPosition nearest(const Path& path, Point point) {
    require_segments(path);
    const FlatSegments flat(path);
    PathPosition best = flat.position(0, 0);
    for (std::size_t i = 0; i < flat.segments.size(); ++i) {
        const double so_far = distance(best.point, point);
        if (!bounds(flat.segments[i]).grown(so_far).contains(point)) continue;
        const Nearest found = nearest(flat.segments[i], point);
        if (found.distance < so_far) best = flat.position(i, found.t);
    }
    return best;
}

PathRuler::PathRuler(const Path& path, double tolerance)
    : tolerance_(tolerance / static_cast<double>(path.verbs().size() + 1)) {
    require_segments(path);
    FlatSegments flat(path);
    double total = 0;
    for (const Segment& segment : flat.segments)
        ends_.push_back(total += cubist::length(segment, tolerance_));
    segments_ = std::move(flat.segments);
    starts_ = std::move(flat.starts);
}

std::size_t PathRuler::index_at(double distance) const {
    // At a node, the segment that leaves it; at the very end, the last one that has a length.
    const auto found = distance < length()
                           ? std::ranges::upper_bound(ends_, std::max(0.0, distance))
                           : std::ranges::lower_bound(ends_, length());
    return std::min(static_cast<std::size_t>(found - ends_.begin()), ends_.size() - 1);
}

PathPosition PathRuler::position_at(double distance) const {
    const std::size_t i = index_at(distance);
    PathPosition position = starts_[i];
    position.t =
        distance >= length()
            ? 1
            : parameter_at_length(segments_[i], distance - (i == 0 ? 0 : ends_[i - 1]), tolerance_);
    position.point = cubist::point_at(segments_[i], position.t);
    return position;
}

Point PathRuler::tangent_at(double distance) const {
    return cubist::tangent_at(segments_[index_at(distance)], position_at(distance).t);
}

double length(const Contour& contour, double tolerance) {
    return length_of(contour, tolerance);
}

double length(const Path& path, double tolerance) {
    return length_of(path, tolerance);
}

Box bounds(const Contour& contour) {
    return bounds_of(contour);
}

Box bounds(const Path& path) {
    return bounds_of(path);
}

}  // namespace cubist
