#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <optional>
#include <set>
#include <unordered_map>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist::minifier {

/// Finds the edges that contours share, so that both sides can be given the same result: segments
/// between the same nodes, and lines along an axis that overlap.
class Seams {
public:
    struct Outline {
        const Path* path;
        std::size_t owner;
    };

    Seams(std::span<const Outline> outlines, double tolerance);

    [[nodiscard]] bool empty() const { return contacts_.empty(); }
    /// The owners that share something, each pair once. One may share with itself.
    [[nodiscard]] const std::set<std::pair<std::size_t, std::size_t>>& contacts() const {
        return contacts_;
    }

    struct Shared {
        Segment segment;          ///< The same for all who share it, but for its direction.
        bool starts_at_junction;  ///< Some of them come from elsewhere.
        Point start;              ///< The nodes that all of them take its ends to be.
        Point end;
    };
    [[nodiscard]] std::optional<Shared> shared(const Segment& segment) const;
    /// Whether it stays so near one node that it counts as part of that.
    [[nodiscard]] bool is_within_a_node(const Segment& segment) const;

    /// The y of a level line, or the x of an upright one, if that lies along another.
    [[nodiscard]] std::optional<double> shared_level(const Segment& segment,
                                                     double Point::*across) const;

private:
    struct Edge {
        Segment segment;  // From the node with the lower number.
        std::size_t owner;
        bool is_shared = false;
    };
    struct Level {
        double value;
        double from;
        double to;
        std::size_t owner;
    };

    [[nodiscard]] std::optional<std::size_t> node_at(Point point) const;
    [[nodiscard]] std::uint64_t cell_of(Point point) const;
    /// The place among `edges_` of one that is like it.
    [[nodiscard]] std::optional<std::size_t> edge_like(const Segment& forwards,
                                                       std::uint64_t ends) const;
    void add_edge(const Segment& segment, std::size_t start, std::size_t end, std::size_t owner);
    [[nodiscard]] std::optional<Level> level_of(const Segment& segment,
                                                double Point::*across) const;
    [[nodiscard]] std::vector<Level> overlapping(std::vector<Level> levels);

    double reach_;
    std::vector<Point> nodes_;
    std::vector<std::size_t> degrees_;
    std::unordered_multimap<std::uint64_t, std::size_t> cells_;
    std::vector<Edge> edges_;
    std::unordered_multimap<std::uint64_t, std::size_t> edges_by_ends_;
    std::vector<Level> shared_in_x_;  // Each in order, and apart from the others.
    std::vector<Level> shared_in_y_;
    std::set<std::pair<std::size_t, std::size_t>> contacts_;
};

/// Its segments, with the line that closes it for a fill.
[[nodiscard]] std::vector<Segment> filled_edge(const Contour& contour);

}  // namespace cubist::minifier
CUBIST_EXPORT_END
