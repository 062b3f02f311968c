#include "convert/hints/edges.hpp"

#include "cubist/curve/features.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace cubist::convert {
namespace {

// These are empirical. Lengths are in thousandths of the em.
constexpr double steepest_level = 0.06;  // As a slope.
constexpr double most_rise = 6;          // Of a line that counts as level.
constexpr double depth_of_curve = 12;    // A curve's edge ends where it has bent away so far.
constexpr std::size_t most_edges = 512;  // The longest stay, since pairing takes quadratic time.

bool is_level(Point direction) {
    return std::abs(direction.y) < steepest_level * std::abs(direction.x);
}

class EdgeFinder {
public:
    EdgeFinder(bool vertical, double unit) : vertical_(vertical), unit_(unit) {}

    std::vector<Edge> run(const Path& outline) {
        const Affine swap{0, 1, 1, 0};
        std::vector<Segment> segments;
        for (const Contour contour : outline.contours()) {
            segments.clear();
            for (const Segment& segment : contour.segments())
                segments.push_back(vertical_ ? transformed(segment, swap) : segment);
            count_ = segments.size();
            for (std::size_t i = 0; i < count_; ++i) {
                add_segment(segments[i], i);
                add_corner(segments[(i + count_ - 1) % count_], segments[i], i);
            }
            move_ += count_ + 1;
        }
        return joined();
    }

private:
    /// Ink lies to the left of the way, and changing x for y mirrors that.
    [[nodiscard]] bool has_ink_above(Point direction) const {
        return (direction.x > 0) != vertical_;
    }

    Edge& add(double place, double a, double b, bool is_bottom) {
        return pieces_.emplace_back(
            Edge{std::round(place), std::min(a, b), std::max(a, b), is_bottom});
    }

    /// The node at which segment `i` starts.
    void attach_node(Edge& edge, std::size_t i) const {
        i %= count_;
        edge.arriving.push_back(move_ + i);
        if (i == 0) edge.arriving.push_back(move_ + count_);
        edge.leaving.push_back(move_ + i + 1);
    }

    void add_segment(const Segment& segment, std::size_t i) {
        const Point start = start_of(segment);
        const Point end = end_of(segment);
        if (std::holds_alternative<Line>(segment)) {
            if (!is_level(end - start) || std::abs(end.y - start.y) > most_rise * unit_) return;
            const bool is_bottom = has_ink_above(end - start);
            const double outermost =
                is_bottom ? std::min(start.y, end.y) : std::max(start.y, end.y);
            Edge& edge = add(outermost, start.x, end.x, is_bottom);
            attach_node(edge, i);
            attach_node(edge, i + 1);
            return;
        }
        const bool starts_level = is_level(tangent_at(segment, 0));
        const bool ends_level = is_level(tangent_at(segment, 1));
        if (starts_level) attach_node(add_around(segment, 0), i);
        if (ends_level) attach_node(add_around(segment, 1), i + 1);
        for (const double t : extrema_along(segment, {0, 1})) {
            const double y = point_at(segment, t).y;
            const bool is_known = (starts_level && std::abs(y - start.y) <= unit_) ||
                                  (ends_level && std::abs(y - end.y) <= unit_);
            if (!is_known) add_around(segment, t).arriving.push_back(move_ + i + 1);
        }
    }

    Edge& add_around(const Segment& curve, double t) {
        return add(point_at(curve, t).y, reach(curve, t, 0), reach(curve, t, 1),
                   has_ink_above(tangent_at(curve, t)));
    }

    /// The x at which the curve, followed from `t` towards `end`, leaves the height it has at `t`.
    [[nodiscard]] double reach(const Segment& curve, double t, double end) const {
        constexpr int halvings = 4;
        const double height = point_at(curve, t).y;
        for (int i = 0; i < halvings && t != end; ++i) {
            const double middle = (t + end) / 2;
            const bool is_near =
                std::abs(point_at(curve, middle).y - height) <= depth_of_curve * unit_;
            (is_near ? t : end) = middle;
        }
        return point_at(curve, (t + end) / 2).x;
    }

    /// Only a tip of ink counts, and only zones have a use for it.
    void add_corner(const Segment& before, const Segment& after, std::size_t i) {
        if (vertical_) return;
        const Point in = tangent_at(before, 1);
        const Point out = tangent_at(after, 0);
        const Point node = start_of(after);
        if (in.y * out.y < 0 && cross(in, out) > 0)
            attach_node(add(node.y, node.x, node.x, out.y > 0), i);
    }

    /// Pieces that touch become one edge.
    std::vector<Edge> joined() {
        std::ranges::stable_sort(pieces_, {}, [](const Edge& edge) {
            return std::tuple(edge.place, edge.is_bottom, edge.from);
        });
        std::vector<Edge> edges;
        for (Edge& piece : pieces_) {
            Edge* const last = edges.empty() ? nullptr : &edges.back();
            if (last == nullptr || last->place != piece.place ||
                last->is_bottom != piece.is_bottom || last->to < piece.from) {
                edges.push_back(std::move(piece));
                continue;
            }
            last->to = std::max(last->to, piece.to);
            last->arriving.insert(last->arriving.end(), piece.arriving.begin(),
                                  piece.arriving.end());
            last->leaving.insert(last->leaving.end(), piece.leaving.begin(), piece.leaving.end());
        }
        if (edges.size() <= most_edges) return edges;
        std::ranges::stable_sort(edges, std::greater{}, &Edge::length);
        edges.resize(most_edges);
        std::ranges::stable_sort(edges, {}, &Edge::place);
        return edges;
    }

    bool vertical_;
    double unit_;
    std::size_t move_ = 0;   // The step that starts the contour in hand,
    std::size_t count_ = 0;  // and its segments.
    std::vector<Edge> pieces_;
};

}  // namespace

std::vector<Edge> edges_of(const Path& outline, bool vertical, double unit) {
    return EdgeFinder(vertical, unit).run(outline);
}

}  // namespace cubist::convert
