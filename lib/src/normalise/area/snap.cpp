
#include "normalise/area/edges.hpp"
#include "path/box_tree.hpp"

#include <algorithm>
#include <cmath>

namespace cubist::area {
namespace {

/// numerator / denominator to the nearest whole number, halves upward.
double rounded_quotient(Wide numerator, Wide denominator) {
    if (denominator < 0) return rounded_quotient(-numerator, -denominator);
    // The estimate is off by one at most, which the exact remainder shows.
    const auto estimate = static_cast<std::int64_t>(
        std::round(static_cast<double>(numerator) / static_cast<double>(denominator)));
    const Wide remainder = 2 * (numerator - estimate * denominator) + denominator;
    if (remainder < 0) return static_cast<double>(estimate - 1);
    return static_cast<double>(remainder < 2 * denominator ? estimate : estimate + 1);
}

/// Adds the grid point nearest to each place where the insides of two edges cross. `also` sees
/// every two edges whose boxes touch.
void add_crossings(std::span<const Edge> edges, std::vector<Point>& points, const Limits& limits,
                   auto also) {
    const auto straddles = [](const Edge& line, const Edge& other) {
        const Wide first = exact_cross(line.to - line.from, other.from - line.from);
        const Wide second = exact_cross(line.to - line.from, other.to - line.from);
        return (first < 0 && second > 0) || (first > 0 && second < 0);
    };
    std::size_t count = 0;
    for_each_touching_pair(boxes_of(edges), [&](std::size_t i, std::size_t j) {
        const Edge& a = edges[i];
        const Edge& b = edges[j];
        also(a, b);
        if (a.to == b.from || b.to == a.from || !straddles(a, b) || !straddles(b, a)) return;
        if (++count > limits.crossings) throw_too_many_crossings(limits);
        const Point run = a.to - a.from;
        const Wide share = exact_cross(b.from - a.from, b.to - b.from);
        const Wide whole = exact_cross(run, b.to - b.from);
        points.push_back(a.from +
                         Point{rounded_quotient(share * static_cast<std::int64_t>(run.x), whole),
                               rounded_quotient(share * static_cast<std::int64_t>(run.y), whole)});
    });
}

/// Distinct points, and a way to find those near something.
class Sites {
public:
    explicit Sites(std::vector<Point> points)
        : points_(distinct(std::move(points))), tree_(boxes_of(points_)) {}

    [[nodiscard]] std::span<const Point> points() const { return points_; }
    [[nodiscard]] std::size_t index_of(Point point) const {
        return static_cast<std::size_t>(std::ranges::lower_bound(points_, point, precedes) -
                                        points_.begin());
    }

    /// These visit at least all within `radius`.
    void near(Point point, double radius, auto visit) const {
        tree_.for_each_touching(Box{point, point}.grown(radius), visit);
    }
    void near(const Edge& edge, double radius, auto visit) const {
        const Box reach = edge.box().grown(radius);
        const Point run = edge.to - edge.from;
        const Point spread{std::abs(run.y), std::abs(run.x)};
        tree_.search(
            [&](const Box& box) {
                return reach.touches(box) &&
                       std::abs(cross(run, box.centre() - edge.from)) <=
                           dot(spread, 0.5 * (box.max - box.min) + Point{radius + 1, radius + 1});
            },
            visit);
    }

private:
    static std::vector<Point> distinct(std::vector<Point> points) {
        std::ranges::sort(points, [](Point a, Point b) { return precedes(a, b); });
        points.erase(std::unique(points.begin(), points.end()), points.end());
        return points;
    }
    static std::vector<Box> boxes_of(std::span<const Point> points) {
        std::vector<Box> boxes(points.size());
        std::ranges::transform(points, boxes.begin(), [](Point p) { return Box{p, p}; });
        return boxes;
    }

    std::vector<Point> points_;
    BoxTree tree_;
};

/// Adds the edge as a chain from `from` through `stops`, in their order along it, to `to`.
void add_chain(const Edge& edge, Point from, std::vector<Point>& stops, Point to,
               std::vector<Edge>& out) {
    const Point run = edge.to - edge.from;
    if (stops.size() > 1)
        std::ranges::sort(
            stops, [&](Point a, Point b) { return exact_cross(perpendicular(run), b - a) < 0; });
    double t = edge.t_from;
    const auto reach = [&](Point stop, double next) {
        if (stop != from) out.push_back({from, stop, edge.segment, t, next, edge.in_contact});
        from = stop;
        t = next;
    };
    for (const Point stop : stops)
        if (stop != from && stop != to)
            reach(stop, mix(edge.t_from, edge.t_to,
                            std::clamp(dot(stop - edge.from, run) / squared_norm(run), 0.0, 1.0)));
    reach(to, edge.t_to);
    stops.clear();
}

/// Whether an edge meets the unit square around a grid point, of whose corners only the lower left
/// belongs to it.
bool meets_pixel(const Edge& edge, Point centre) {
    if (!edge.box().contains(centre)) return false;
    const Point run = edge.to - edge.from;
    const Wide offset = 2 * exact_cross(run, centre - edge.from);
    const auto reach = static_cast<std::int64_t>(std::abs(run.x) + std::abs(run.y));
    return (-reach < offset && offset < reach) || offset == exact_cross(run, {1, 1});
}

}  // namespace

Grid::Grid(const Box& box) {
    // A power of two, from an origin on the grid, so that short binary numbers stay exact.
    constexpr int bits_across = 38;        // Products of three coordinates then fit 128 bits.
    constexpr double least_side = 1e-290;  // So that the step is no subnormal number.
    step_ = std::ldexp(1.0, std::ilogb(std::max(box.larger_side(), least_side)) - bits_across);
    origin_ = {std::round(box.centre().x / step_) * step_,
               std::round(box.centre().y / step_) * step_};
}

void throw_too_many_crossings(const Limits& limits) {
    throw Error(concat("the segments cross or touch more often than the limit of ",
                       limits.crossings, " times"));
}

std::vector<Edge> close_slivers(std::span<const Edge> edges, double radius, const Limits& limits) {
    std::vector<Edge> close;
    close.reserve(edges.size());
    std::ranges::copy_if(edges, std::back_inserter(close), &Edge::in_contact);
    // In the order in which they may claim their neighbours: the sources' own nodes move last.
    std::vector<Point> candidates;
    candidates.reserve(3 * close.size());
    const auto add_ends = [&](bool nodes) {
        for (const Edge& edge : close) {
            if ((edge.t_from == 0) == nodes) candidates.push_back(edge.from);
            const bool repeated = &edge != &close.back() && (&edge)[1].from == edge.to;
            if ((edge.t_to == 1) == nodes && !repeated) candidates.push_back(edge.to);
        }
    };
    add_ends(true);
    add_crossings(close, candidates, limits, [](const Edge&, const Edge&) {});
    add_ends(false);

    const Sites sites(candidates);
    const std::span<const Point> points = sites.points();
    const std::size_t unclaimed = points.size();
    std::vector<std::size_t> owner(points.size(), unclaimed);
    for (const Point candidate : candidates) {
        const std::size_t i = sites.index_of(candidate);
        if (owner[i] != unclaimed) continue;
        sites.near(candidate, radius, [&](std::size_t j) {
            if (owner[j] == unclaimed && squared_norm(points[j] - candidate) <= radius * radius)
                owner[j] = i;
        });
    }

    std::vector<std::pair<Point, Point>> moves;  // Few points have any, so they are listed apart.
    for (std::size_t i = 0; i < points.size(); ++i)
        if (owner[i] != i) moves.emplace_back(points[i], points[owner[i]]);
    const auto merged = [&](Point point) {
        const auto move =
            std::ranges::lower_bound(moves, point, precedes, &std::pair<Point, Point>::first);
        return move != moves.end() && move->first == point ? move->second : point;
    };
    std::vector<Edge> result;
    result.reserve(edges.size() + 2 * close.size());
    Point to;
    std::vector<Point> stops;
    for (const Edge& edge : edges) {
        const Point run = edge.to - edge.from;
        if (edge.in_contact)
            sites.near(edge, radius, [&](std::size_t j) {
                if (owner[j] != j) return;
                const Point offset = points[j] - edge.from;
                const double share = dot(offset, run) / squared_norm(run);
                if (share > 0 && share < 1 && squared_norm(offset - share * run) <= radius * radius)
                    stops.push_back(points[j]);
            });
        const bool continues = &edge != edges.data() && (&edge)[-1].to == edge.from;
        const Point from = continues ? to : merged(edge.from);
        to = merged(edge.to);
        add_chain(edge, from, stops, to, result);
        if (result.size() > edges.size() + 4 * limits.crossings) throw_too_many_crossings(limits);
    }
    return result;
}

std::vector<Edge> make_planar(std::vector<Edge> edges, const Limits& limits) {
    const auto passes = [](const Edge& edge, Point centre) {
        return centre != edge.from && centre != edge.to && meets_pixel(edge, centre);
    };
    // The chains are closed, so every vertex is the start of some edge.
    std::vector<Point> hot;
    bool passes_a_vertex = false;
    add_crossings(edges, hot, limits, [&](const Edge& a, const Edge& b) {
        passes_a_vertex |= passes(a, b.from) || passes(b, a.from);
    });
    if (hot.empty() && !passes_a_vertex) return edges;
    for (const Edge& edge : edges)
        hot.push_back(edge.from);
    const Sites pixels(std::move(hot));

    std::vector<Edge> result;
    result.reserve(edges.size() + 16);
    std::vector<Point> stops;
    for (const Edge& edge : edges) {
        pixels.near(edge, 0, [&](std::size_t j) {
            if (passes(edge, pixels.points()[j])) stops.push_back(pixels.points()[j]);
        });
        add_chain(edge, edge.from, stops, edge.to, result);
    }
    return result;
}

}  // namespace cubist::area
