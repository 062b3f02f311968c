#include "cubist/path/composite.hpp"

#include "base/text.hpp"
#include "cubist/path/builder.hpp"
#include "curve/precision.hpp"
#include "path/cubics.hpp"

namespace cubist {
namespace {

std::vector<Point> points_of(const Contour& contour) {
    std::vector<Point> points{contour.start()};
    for (const Segment& segment : contour.segments()) {
        const Cubic cubic = as_cubic(segment);
        points.insert(points.end(), cubic.points().begin() + 1, cubic.points().end());
    }
    return points;
}

void require_finite(Point point) {
    if (!is_finite(point)) throw Error("a point is not finite");
}

}  // namespace

Continuity continuity(const Segment& before, const Segment& after, double slack) {
    const double noise = rounding_margin(std::max(magnitude(before), magnitude(after)));
    if (distance(end_of(before), start_of(after)) > noise) return {};
    const Point u = derivative_at(before, 1);
    const Point v = derivative_at(after, 0);
    const double pace = std::max(norm(u), norm(v));
    const double slowest = std::min(norm(u), norm(v));
    const auto same = [&](Point a, Point b) {
        return distance(a, b) <= slack * std::max({norm(a), norm(b), pace}) + noise;
    };

    Continuity result;
    const Point in = tangent_at(before, 1);
    const Point out = tangent_at(after, 0);
    result.g1 = dot(in, out) > 0 &&
                std::abs(cross(in, out)) <= slack + (slowest > noise ? noise / slowest : 0);
    result.c1 = same(u, v);
    result.c2 = result.c1 && same(derivative_at(before, 1, 2), derivative_at(after, 0, 2));
    if (result.g1 && slowest > 0) {
        const double a = curvature_at(before, 1);
        const double b = curvature_at(after, 0);
        result.g2 = std::abs(a - b) <= slack * std::max({std::abs(a), std::abs(b), 1 / pace}) +
                                           noise / (slowest * slowest);
    }
    return result;
}

Composite::Composite(std::vector<Point> points) : points_(std::move(points)) {
    if (points_.size() < 4 || points_.size() % 3 != 1)
        throw Error(
            concat("a composite curve has 3n + 1 points, at least 4, and not ", points_.size()));
    for (const Point point : points_)
        require_finite(point);
    closed_ = points_.front() == points_.back();
    types_.resize(segment_count() + (closed_ ? 0 : 1));
    for (std::size_t i = 0; i < types_.size(); ++i)
        types_[i] = continuity(i).type();
}

Composite::Composite(const Contour& contour) : Composite(points_of(contour)) {}

Path Composite::to_path() const {
    PathBuilder builder;
    for (std::size_t i = 0; i < segment_count(); ++i)
        builder.add(segment(i));
    return (closed_ ? builder.close() : builder).finish();
}

Cubic Composite::segment(std::size_t index) const {
    if (index >= segment_count())
        throw Error(concat("there is no segment ", index, "; the curve has ", segment_count()));
    return {points_[3 * index], points_[3 * index + 1], points_[3 * index + 2],
            points_[3 * index + 3]};
}

std::size_t Composite::checked(std::size_t node) const {
    if (node >= node_count())
        throw Error(concat("there is no node ", node, "; the curve has ", node_count()));
    return node;
}

bool Composite::has(std::size_t node, Side side) const {
    return checked(node) != (side == Side::before ? 0 : segment_count()) || closed_;
}

std::size_t Composite::neighbour(std::size_t node, Side side) const {
    return (node + (side == Side::before ? node_count() - 1 : 1)) % node_count();
}

std::size_t Composite::handle_index(std::size_t node, Side side) const {
    if (!has(node, side))
        throw Error(concat("node ", node, " is an open end, and has only one handle"));
    return side == Side::after ? 3 * node + 1 : 3 * neighbour(node, side) + 2;
}

Continuity Composite::continuity(std::size_t node) const {
    if (!has(node, Side::before) || !has(node, Side::after)) return {};
    return cubist::continuity(segment(neighbour(node, Side::before)), segment(node));
}

void Composite::apply_type(std::size_t index) {
    Point& before = points_[handle_index(index, Side::before)];
    Point& after = points_[handle_index(index, Side::after)];
    const Point here = node(index);
    // A handle that is missing, or automatic, reaches a third of the way to the next node.
    const bool automatic = types_[index] == NodeType::automatic;
    const Point in = automatic || before == here ? (here - node(neighbour(index, Side::before))) / 3
                                                 : here - before;
    const Point out = automatic || after == here ? (node(neighbour(index, Side::after)) - here) / 3
                                                 : after - here;
    const Point bisector = unit(in) + unit(out);
    const Point direction = norm(bisector) > 1e-9 ? unit(bisector) : perpendicular(unit(in));
    const bool symmetric = types_[index] == NodeType::symmetric;
    const double mean = (norm(in) + norm(out)) / 2;
    before = here - (symmetric ? mean : norm(in)) * direction;
    after = here + (symmetric ? mean : norm(out)) * direction;
}

void Composite::set_type(std::size_t node, NodeType type) {
    if (type != NodeType::corner)
        for (const Side side : {Side::before, Side::after})
            static_cast<void>(handle_index(node, side));
    types_[checked(node)] = type;
    if (type != NodeType::corner) apply_type(node);
}

void Composite::move_node(std::size_t index, Point to) {
    require_finite(to);
    const Point shift = to - node(index);
    points_[3 * index] = to;
    if (closed_) points_.back() = points_.front();
    for (const Side side : {Side::before, Side::after}) {
        if (!has(index, side)) continue;
        points_[handle_index(index, side)] = handle(index, side) + shift;
        if (type(neighbour(index, side)) == NodeType::automatic) apply_type(neighbour(index, side));
    }
    if (type(index) == NodeType::automatic) apply_type(index);
}

void Composite::move_handle(std::size_t index, Side side, Point to) {
    require_finite(to);
    points_[handle_index(index, side)] = to;
    if (type(index) == NodeType::corner) return;
    if (type(index) == NodeType::automatic) types_[index] = NodeType::smooth;
    const Point here = node(index);
    Point& opposite =
        points_[handle_index(index, side == Side::before ? Side::after : Side::before)];
    if (type(index) == NodeType::symmetric) {
        opposite = here - (to - here);
        return;
    }
    // With its handle on the node, a segment still has a direction.
    const Point away = side == Side::after ? -tangent_at(segment(index), 0)
                                           : tangent_at(segment(neighbour(index, side)), 1);
    opposite = here + distance(opposite, here) * away;
}

}  // namespace cubist
