#include "font/hints/edges.hpp"

#include "cubist/base/inplace_vector.hpp"
#include "cubist/curve/features.hpp"
#include "normalise/fit/joins.hpp"
#include "normalise/fit/power_cubic.hpp"
#include "path/cubics.hpp"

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

/// Where a segment leads at one end, at any length.
Point direction_of(const Segment& segment, bool at_start) {
    if (const auto* const line = std::get_if<Line>(&segment)) return line->end() - line->start();
    return at_start ? handle_of(segment, true) : -handle_of(segment, false);
}

void keep_longest(std::vector<Edge>& edges) {
    if (edges.size() <= most_edges) return;
    std::ranges::stable_sort(edges, std::greater{}, &Edge::length);
    edges.resize(most_edges);
    std::ranges::stable_sort(edges, {}, &Edge::place);
}

constexpr std::size_t most_steps = 4;  // Two for each end of a line.

/// The part of an edge that one segment or corner makes.
struct Piece {
    double place;
    double from;
    double to;
    bool is_bottom;
    InplaceVector<std::size_t, most_steps> arriving{};
    InplaceVector<std::size_t, most_steps> leaving{};

    [[nodiscard]] bool continues(const Edge& edge) const {
        return place == edge.place && is_bottom == edge.is_bottom && from <= edge.to;
    }
};

class EdgeFinder {
public:
    EdgeFinder(bool vertical, double unit) : vertical_(vertical), unit_(unit) {}

    Edges run(const Path& outline) {
        const Affine swap{0, 1, 1, 0};
        std::vector<Segment> segments;
        segments.reserve(outline.verbs().size());
        pieces_.reserve(outline.verbs().size());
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

    Piece& add(double place, double a, double b, bool is_bottom) {
        return pieces_.emplace_back(
            Piece{std::round(place), std::min(a, b), std::max(a, b), is_bottom});
    }

    /// The node at which segment `i` starts.
    void attach_node(Piece& piece, std::size_t i) const {
        i %= count_;
        piece.arriving.push_back(move_ + i);
        if (i == 0) piece.arriving.push_back(move_ + count_);
        piece.leaving.push_back(move_ + i + 1);
    }

    void add_segment(const Segment& segment, std::size_t i) {
        const Point start = start_of(segment);
        const Point end = end_of(segment);
        if (std::holds_alternative<Line>(segment)) {
            if (!is_level(end - start) || std::abs(end.y - start.y) > most_rise * unit_) return;
            const bool is_bottom = has_ink_above(end - start);
            const double outermost =
                is_bottom ? std::min(start.y, end.y) : std::max(start.y, end.y);
            Piece& piece = add(outermost, start.x, end.x, is_bottom);
            attach_node(piece, i);
            attach_node(piece, i + 1);
            return;
        }
        const bool starts_level = is_level(direction_of(segment, true));
        const bool ends_level = is_level(direction_of(segment, false));
        if (starts_level) attach_node(add_around(segment, 0), i);
        if (ends_level) attach_node(add_around(segment, 1), i + 1);
        for (const double t : extrema_along(segment, {0, 1})) {
            const double y = point_at(segment, t).y;
            const bool is_known = (starts_level && std::abs(y - start.y) <= unit_) ||
                                  (ends_level && std::abs(y - end.y) <= unit_);
            if (!is_known) add_around(segment, t).arriving.push_back(move_ + i + 1);
        }
    }

    Piece& add_around(const Segment& segment, double t) {
        const PowerCubic curve(as_cubic(segment));
        return add(point_at(segment, t).y, reach(curve, t, 0), reach(curve, t, 1),
                   has_ink_above(tangent_at(segment, t)));
    }

    /// The x at which the curve, followed from `t` towards `end`, leaves the height it has at `t`.
    [[nodiscard]] double reach(const PowerCubic& curve, double t, double end) const {
        constexpr int halvings = 4;
        const double height = curve.at(t).y;
        for (int i = 0; i < halvings && t != end; ++i) {
            const double middle = (t + end) / 2;
            const bool is_near = std::abs(curve.at(middle).y - height) <= depth_of_curve * unit_;
            (is_near ? t : end) = middle;
        }
        return curve.at((t + end) / 2).x;
    }

    /// Only a tip of ink counts, and only zones have a use for it.
    void add_corner(const Segment& before, const Segment& after, std::size_t i) {
        if (vertical_) return;
        const Point in = direction_of(before, false);
        const Point out = direction_of(after, true);
        const Point node = start_of(after);
        if (in.y * out.y < 0 && cross(in, out) > 0)
            attach_node(add(node.y, node.x, node.x, out.y > 0), i);
    }

    /// Pieces that touch become one edge.
    Edges joined() {
        std::vector<const Piece*> sorted;
        sorted.reserve(pieces_.size());
        for (const Piece& piece : pieces_)
            sorted.push_back(&piece);
        std::ranges::sort(sorted, {}, [](const Piece* piece) {
            return std::tuple(piece->place, piece->is_bottom, piece->from, piece);
        });
        Edges edges{{}, std::make_unique<std::size_t[]>(2 * most_steps * pieces_.size())};
        edges.list.reserve(pieces_.size());
        std::size_t* arriving = edges.steps.get();
        std::size_t* leaving = arriving + most_steps * pieces_.size();
        for (const Piece* const piece : sorted) {
            if (edges.list.empty() || !piece->continues(edges.list.back()))
                edges.list.push_back({piece->place,
                                      piece->from,
                                      piece->to,
                                      piece->is_bottom,
                                      {arriving, arriving},
                                      {leaving, leaving}});
            Edge& edge = edges.list.back();
            arriving = std::ranges::copy(piece->arriving, arriving).out;
            leaving = std::ranges::copy(piece->leaving, leaving).out;
            edge.to = std::max(edge.to, piece->to);
            edge.arriving = {edge.arriving.data(), arriving};
            edge.leaving = {edge.leaving.data(), leaving};
        }
        keep_longest(edges.list);
        return edges;
    }

    bool vertical_;
    double unit_;
    std::size_t move_ = 0;   // The step that starts the contour in hand,
    std::size_t count_ = 0;  // and its segments.
    std::vector<Piece> pieces_;
};

}  // namespace

Edges edges_of(const Path& outline, bool vertical, double unit) {
    return EdgeFinder(vertical, unit).run(outline);
}

}  // namespace cubist::convert
