#include "cubist/curve/features.hpp"
#include "cubist/curve/nearest.hpp"
#include "normalise/area/edges.hpp"
#include "normalise/area/meetings.hpp"

#include <algorithm>

namespace cubist::area {
namespace {

bool is_node(double t) {
    return t == 0 || t == 1;
}

/// Where vertices were merged, the edges between them are gone. So the second edge may start a
/// little further on than the first ends.
bool continues(const Edge& before, const Edge& after, const Sources& sources, double reach) {
    if (before.ends_at_junction || before.segment != after.segment || is_node(before.t_to) ||
        (before.t_to - before.t_from) * (after.t_to - after.t_from) < 0)
        return false;
    return before.t_to == after.t_from ||
           bounds(piece(sources.segments[before.segment], before.t_to, after.t_from))
                   .larger_side() <= 2 * reach;
}

/// The cycle with the edges of each stretch of one segment joined.
std::vector<Edge> stretches_of(const std::vector<Edge>& cycle, const Sources& sources,
                               double reach) {
    std::vector<Edge> stretches;
    stretches.reserve(cycle.size());
    for (const Edge& edge : cycle) {
        if (stretches.empty() || !continues(stretches.back(), edge, sources, reach)) {
            stretches.push_back(edge);
        } else {
            Edge& last = stretches.back();
            last.to = edge.to;
            last.t_to = edge.t_to;
            last.ends_at_junction = edge.ends_at_junction;
        }
    }
    if (stretches.size() > 1 && continues(stretches.back(), stretches.front(), sources, reach)) {
        stretches.front().from = stretches.back().from;
        stretches.front().t_from = stretches.back().t_from;
        stretches.pop_back();
    }
    return stretches;
}

/// A parameter near `t` whose point is nearer to `target`. A node stays one if it is within
/// `reach`.
double approach(const Segment& segment, double t, Point target, double reach) {
    if (is_node(t) && target == (t == 0 ? start_of(segment) : end_of(segment))) return t;
    double gap = distance(point_at(segment, t), target);
    for (int step = 0; step < 4 && !is_node(t) && gap > 0; ++step) {
        const Point velocity = derivative_at(segment, t);
        if (velocity == Point{}) break;
        const double next = std::clamp(
            t + dot(target - point_at(segment, t), velocity) / squared_norm(velocity), 0.0, 1.0);
        const double next_gap = distance(point_at(segment, next), target);
        if (!(next_gap < gap)) break;
        t = next;
        gap = next_gap;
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

/// Two curves that end in a tip can be closer than noise for a long way, and have cancelled there.
/// This leads both on to the node that they share.
bool restore_tip(Edge& before, Edge& after, const Segment& a, const Segment& b, double reach) {
    if (before.ends_at_junction || is_node(before.t_to) || is_node(after.t_from)) return false;
    const double a_end = before.t_to > before.t_from ? 1 : 0;
    const double b_start = after.t_to > after.t_from ? 0 : 1;
    const Point tip = a_end == 1 ? end_of(a) : start_of(a);
    if (tip != (b_start == 0 ? start_of(b) : end_of(b))) return false;
    if (!stay_within(piece(a, before.t_to, a_end), piece(b, after.t_from, b_start), 4 * reach))
        return false;
    before.t_to = a_end;
    after.t_from = b_start;
    before.to = after.from = tip;
    return true;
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
    if (!point && restore_tip(before, after, a, b, reach)) return;
    const std::optional<Crossing> crossing =
        point ? std::nullopt : crossing_near(a, before.t_to, b, after.t_from);
    if (crossing && distance(crossing->point, grid.place(vertex)) <= reach) {
        before.t_to = crossing->on_a;
        after.t_from = crossing->on_b;
        point = crossing->point;
    }
    before.to = after.from = point.value_or(grid.place(vertex));
}

/// Most stretches are whole segments, which need no arithmetic.
Segment part_of(const Segment& segment, double from, double to) {
    if (from == 0 && to == 1) return segment;
    return from == 1 && to == 0 ? reversed(segment) : piece(segment, from, to);
}

}  // namespace

std::vector<std::vector<Stretch>> restore(std::span<const std::vector<Edge>> cycles,
                                          const Sources& sources, const Grid& grid, double reach) {
    std::vector<std::vector<Stretch>> restored;
    restored.reserve(cycles.size());
    for (const std::vector<Edge>& cycle : cycles) {
        std::vector<Edge> stretches = stretches_of(cycle, sources, reach);
        // From here on, the ends of a stretch are points of the plane and no longer of the grid.
        for (std::size_t i = 0; i < stretches.size(); ++i)
            meet(stretches[i], stretches[(i + 1) % stretches.size()], sources, grid, reach);
        std::vector<Stretch>& out = restored.emplace_back();
        out.reserve(stretches.size());
        for (const Edge& stretch : stretches) {
            const Segment& source = sources.segments[stretch.segment];
            out.push_back(
                {part_of(source, stretch.t_from, stretch.t_to), stretch.from, stretch.to});
        }
    }
    return restored;
}

}  // namespace cubist::area
