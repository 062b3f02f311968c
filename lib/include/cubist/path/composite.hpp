#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <cstddef>
#include <span>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

enum class NodeType {
    corner,
    smooth,     ///< The handles lie on a line.
    symmetric,  ///< They are of equal length, too.
    automatic,  ///< Smooth, with handles that follow from the neighbouring nodes.
};

/// How smoothly one segment runs into the next. C1 and C2 take both at the same pace in t.
struct Continuity {
    bool g1 = false;  ///< The same direction.
    bool c1 = false;  ///< The same velocity.
    bool g2 = false;  ///< G1, and the same curvature.
    bool c2 = false;  ///< C1, and the same acceleration.

    [[nodiscard]] NodeType type() const {
        return c1 && g1 ? NodeType::symmetric : g1 ? NodeType::smooth : NodeType::corner;
    }
};

/// `slack` is the relative difference, or the angle in radians, that still counts as none.
[[nodiscard]] Continuity continuity(const Segment& before, const Segment& after,
                                    double slack = 1e-9);

/// One contour of cubics, for editing. Each node has a type, which every edit keeps true.
/// An index beyond the nodes throws.
class Composite {
public:
    enum class Side { before, after };

    /// From node, handle, handle, node, …: 3n + 1 points. It is closed if the last is the first.
    explicit Composite(std::vector<Point> points);
    /// Lines and quadratics are elevated. Throws for an arc.
    explicit Composite(const Contour& contour);

    [[nodiscard]] std::span<const Point> points() const { return points_; }
    [[nodiscard]] Path to_path() const;
    [[nodiscard]] bool closed() const { return closed_; }
    [[nodiscard]] std::size_t segment_count() const { return points_.size() / 3; }
    [[nodiscard]] std::size_t node_count() const { return types_.size(); }
    [[nodiscard]] Cubic segment(std::size_t index) const;

    [[nodiscard]] Point node(std::size_t node) const { return points_[3 * checked(node)]; }
    /// Throws for the outer side of an open end.
    [[nodiscard]] Point handle(std::size_t node, Side side) const {
        return points_[handle_index(node, side)];
    }
    /// As the points showed it at first, or as it was set since. An open end is a corner.
    [[nodiscard]] NodeType type(std::size_t node) const { return types_[checked(node)]; }
    [[nodiscard]] Continuity continuity(std::size_t node) const;

    /// Turns or sizes the node's two handles as the type demands. Throws for an open end.
    void set_type(std::size_t node, NodeType type);
    /// Its handles go along, and automatic neighbours adjust theirs.
    void move_node(std::size_t node, Point to);
    /// The opposite handle follows as the type demands. An automatic node becomes smooth.
    void move_handle(std::size_t node, Side side, Point to);

private:
    [[nodiscard]] std::size_t checked(std::size_t node) const;
    [[nodiscard]] bool has(std::size_t node, Side side) const;
    [[nodiscard]] std::size_t neighbour(std::size_t node, Side side) const;
    [[nodiscard]] std::size_t handle_index(std::size_t node, Side side) const;
    void apply_type(std::size_t node);

    std::vector<Point> points_;
    std::vector<NodeType> types_;
    bool closed_ = false;
};

}  // namespace cubist
CUBIST_EXPORT_END
