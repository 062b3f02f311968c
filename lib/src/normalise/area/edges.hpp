#pragma once

#include "base/number.hpp"
#include "base/wide.hpp"
#include "cubist/base/limits.hpp"
#include "normalise/area/resolve.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

// The stages of `resolve`: curves to chords, chords to a planar graph, the graph to its
// boundary, and the boundary back to curves. docs/areas.md explains why the result is right.
namespace cubist::area {

/// The segments of both operands, every contour closed.
struct Sources {
    std::vector<Segment> segments;
    std::size_t first_count = 0;  ///< How many belong to the first operand.
};

/// Maps the plane onto whole numbers of up to 39 bits, on which predicates are exact.
class Grid {
public:
    explicit Grid(const Box& box);

    [[nodiscard]] double step() const { return step_; }
    [[nodiscard]] Point snap(Point point) const {
        const Point scaled = (point - origin_) / step_;
        return {round_small(scaled.x), round_small(scaled.y)};
    }
    [[nodiscard]] Point place(Point on_grid) const { return origin_ + step_ * on_grid; }

private:
    Point origin_;
    double step_;
};

/// Exactly, for vectors on the grid.
inline Wide exact_cross(Point a, Point b) {
    const auto whole = [](double value) { return static_cast<std::int64_t>(value); };
    return Wide{whole(a.x)} * whole(b.y) - Wide{whole(a.y)} * whole(b.x);
}

/// From left to right, then upward.
inline bool precedes(Point a, Point b) {
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

/// A straight stand-in, on the grid, for part of a source segment.
struct Edge {
    Point from;
    Point to;
    std::size_t segment = 0;
    double t_from = 0;
    double t_to = 1;
    bool in_contact = false;        ///< It comes within noise of another.
    bool ends_at_junction = false;  ///< On the boundary: another contour passes through `to`.

    [[nodiscard]] Edge reversed() const { return {to, from, segment, t_to, t_from}; }
    [[nodiscard]] Box box() const {
        Box box{from, from};
        box.include(to);
        return box;
    }
};

inline std::vector<Box> boxes_of(std::span<const Edge> edges) {
    std::vector<Box> boxes(edges.size());
    std::ranges::transform(edges, boxes.begin(), &Edge::box);
    return boxes;
}

struct Chords {
    std::vector<Edge> edges;
    bool are_cut = false;  ///< If neither this nor the next holds, they are planar already.
    bool in_contact = false;
    bool side_by_side = false;  ///< Some that are in contact run nearly parallel.
};

/// From the quickest to the most careful.
enum class Care { short_cuts, flat_where_close, flat_everywhere };

struct Refinement {
    double flatness;   ///< How far a chord may lie from its curve where that matters.
    double clearance;  ///< Curves further apart than this do not matter to each other.
    Care care;
    std::size_t most_pairs;
};

/// Chords that are connected as the curves are. Nothing if more than `most_pairs` come near.
[[nodiscard]] std::optional<Chords> chords_of(const Sources& sources, const Grid& grid,
                                              const Refinement& refinement, const Limits& limits);

/// Among the edges in contact, merges vertices and crossings that lie within `radius`, in grid
/// steps, and bends each edge through those that it passes as near. The two sides of a sliver
/// become one line.
[[nodiscard]] std::vector<Edge> close_slivers(std::span<const Edge> edges, double radius,
                                              const Limits& limits);

/// Snap rounding: afterwards, edges meet only at their ends or coincide entirely.
[[nodiscard]] std::vector<Edge> make_planar(std::vector<Edge> edges, const Limits& limits);

/// The cycles of planar edges that have a filled face on their left and an empty one on their
/// right.
[[nodiscard]] std::vector<std::vector<Edge>>
boundary_of(std::span<const Edge> edges, std::size_t first_count,
            const std::function<bool(Winding)>& is_filled);

/// Puts the sources' own curves back. They meet at their true crossing if that is within `reach`.
[[nodiscard]] std::vector<std::vector<Stretch>> restore(std::span<const std::vector<Edge>> cycles,
                                                        const Sources& sources, const Grid& grid,
                                                        double reach);

[[noreturn]] void throw_too_many_crossings(const Limits& limits);

}  // namespace cubist::area
