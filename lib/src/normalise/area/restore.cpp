#include "base/overloaded.hpp"
#include "cubist/curve/nearest.hpp"
#include "cubist/path/builder.hpp"
#include "normalise/area/edges.hpp"

#include <algorithm>

namespace cubist::area {
namespace {

bool is_node(double t) {
    return t == 0 || t == 1;
}

bool continues(const Edge& before, const Edge& after) {
    return !before.ends_at_junction && before.segment == after.segment &&
           before.t_to == after.t_from && !is_node(before.t_to) &&
           (before.t_to - before.t_from) * (after.t_to - after.t_from) >= 0;
}

/// The cycle with the edges of each stretch of one segment joined.
std::vector<Edge> stretches_of(const std::vector<Edge>& cycle) {
    std::vector<Edge> stretches;
    stretches.reserve(cycle.size());
    for (const Edge& edge : cycle) {
        if (stretches.empty() || !continues(stretches.back(), edge)) {
            stretches.push_back(edge);
        } else {
            Edge& last = stretches.back();
            last = {last.from, edge.to, last.segment,         last.t_from,
                    edge.t_to, false,   edge.ends_at_junction};
        }
    }
    if (stretches.size() > 1 && continues(stretches.back(), stretches.front())) {
        std::tie(stretches.front().from, stretches.front().t_from) =
            std::pair(stretches.back().from, stretches.back().t_from);
        stretches.pop_back();
    }
    return stretches;
}

/// A parameter near `t` whose point is nearer to `target`. A node stays one if it is within
/// `reach`.
double approach(const Segment& segment, double t, Point target, double reach) {
    double gap = distance(point_at(segment, t), target);
    for (int step = 0; step < 4 && !is_node(t) && gap > 0; ++step) {
        const Point velocity = derivative_at(segment, t);
        if (velocity == Point{}) break;
        const double next = std::clamp(
            t + dot(target - point_at(segment, t), velocity) / squared_norm(velocity), 0.0, 1.0);
        const double next_gap = distance(point_at(segment, next), target);
        if (!(next_gap < gap)) break;
        std::tie(t, gap) = std::pair(next, next_gap);
    }
    // A flat curve may run at a very uneven speed, so that a place on its chord says little of t.
    // The nearest stretch that comes close is taken, since the curve may pass again further on.
    for (double window = 1.0 / 256; gap > reach && window <= 1; window *= 2) {
        const double from = std::max(0.0, t - window);
        const double to = std::min(1.0, t + window);
        const Nearest found = nearest(piece(segment, from, to), target);
        if (found.distance <= reach)
            return approach(segment, mix(from, to, found.t), target, reach * 2);
    }
    return t;
}

/// Where two segments truly cross, by Newton's method from `s` and `t`, if that is within `reach`
/// of `vertex`.
std::optional<Point> true_crossing(const Segment& a, double& s, const Segment& b, double& t,
                                   Point vertex, double reach) {
    Point at{s, t};
    for (int step = 0; step < 6 && at.x >= 0 && at.x <= 1 && at.y >= 0 && at.y <= 1; ++step) {
        Point point = point_at(a, at.x);
        const Point other = point_at(b, at.y);
        const Point u = derivative_at(a, at.x);
        const Point v = derivative_at(b, at.y);
        if (distance(point, other) <= 1e-9 * reach + 1e-15 * norm(point)) {
            if (distance(point, vertex) > reach) break;
            if (v.x == 0) point.x = other.x;  // An upright or level line stays exactly so.
            if (v.y == 0) point.y = other.y;
            std::tie(s, t) = std::pair(at.x, at.y);
            return point;
        }
        if (cross(u, v) == 0) break;
        at = at + Point{cross(other - point, v), cross(other - point, u)} / cross(u, v);
    }
    return std::nullopt;
}

/// Settles the point at which one stretch hands over to the next, and their parameters there.
void meet(Edge& before, Edge& after, const Sources& sources, const Grid& grid, double reach) {
    const Segment& a = sources.segments[before.segment];
    const Segment& b = sources.segments[after.segment];
    const Point vertex = before.to;
    const auto own_node = [&](const Segment& segment, double t) -> std::optional<Point> {
        if (!is_node(t)) return std::nullopt;
        const Point node = t == 0 ? start_of(segment) : end_of(segment);
        return grid.snap(node) == vertex ? std::optional(node) : std::nullopt;
    };
    std::optional<Point> point = own_node(a, before.t_to);
    if (!point) point = own_node(b, after.t_from);
    if (!point && is_node(before.t_to) && is_node(after.t_from) &&
        point_at(a, before.t_to) == point_at(b, after.t_from) && !before.ends_at_junction)
        point = point_at(a, before.t_to);
    before.t_to = approach(a, before.t_to, point.value_or(grid.place(vertex)), reach);
    after.t_from = approach(b, after.t_from, point.value_or(grid.place(vertex)), reach);
    if (!point) point = true_crossing(a, before.t_to, b, after.t_from, grid.place(vertex), reach);
    before.to = after.from = point.value_or(grid.place(vertex));
}

/// Each handle goes along with its end, so that no point moves further than the ends.
Segment with_ends(const Segment& segment, Point from, Point to) {
    return std::visit(
        Overloaded{[&](const Line&) -> Segment {
                       return Line{from, to};
                   },
                   [&](const Quadratic& q) -> Segment {
                       return Quadratic{from, q[1], to};
                   },
                   [&](const Cubic& c) -> Segment {
                       return Cubic{from, c[1] + (from - c[0]), c[2] + (to - c[3]), to};
                   },
                   [&](const Arc& arc) -> Segment {
                       return Arc{from, to, arc.radial, arc.conjugate, arc.sweep};
                   }},
        segment);
}

}  // namespace

Approximation restore(std::span<const std::vector<Edge>> cycles, const Sources& sources,
                      const Grid& grid, double reach) {
    PathBuilder out;
    out.reserve(3 * sources.segments.size());
    double moved = 0;
    for (const std::vector<Edge>& cycle : cycles) {
        std::vector<Edge> stretches = stretches_of(cycle);
        // From here on, the ends of a stretch are points of the plane and no longer of the grid.
        for (std::size_t i = 0; i < stretches.size(); ++i)
            meet(stretches[i], stretches[(i + 1) % stretches.size()], sources, grid, reach);
        out.move_to(stretches.front().from);
        for (const Edge& stretch : stretches) {
            const Segment& source = sources.segments[stretch.segment];
            const Segment part = stretch.t_from == 0 && stretch.t_to == 1
                                     ? source
                                     : piece(source, stretch.t_from, stretch.t_to);
            moved = std::max({moved, distance(start_of(part), stretch.from),
                              distance(end_of(part), stretch.to)});
            const Segment placed = with_ends(part, stretch.from, stretch.to);
            if (!is_point(placed) || stretch.from != stretch.to) out.add(placed);
        }
        out.fold_and_close();
    }
    return {out.finish(), moved};
}

}  // namespace cubist::area
