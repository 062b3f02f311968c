#pragma once

#include "cubist/path/path.hpp"

#include <memory>
#include <span>
#include <vector>

namespace cubist::convert {

/// A stretch of an outline that runs level, or a corner at which it turns back. For vertical stems,
/// x and y change places: "above" is then to the right.
struct Edge {
    double place = 0;  ///< Its height.
    double from = 0;   ///< It reaches from here to `to`, which is the same for a corner.
    double to = 0;
    bool is_bottom = false;  ///< The ink lies above it.
    /// The steps of the outline that end on it, and those that start on it.
    std::span<const std::size_t> arriving{};
    std::span<const std::size_t> leaving{};

    [[nodiscard]] double length() const { return to - from; }
};

struct Edges {
    std::vector<Edge> list;                ///< Ascending.
    std::unique_ptr<std::size_t[]> steps;  ///< What they point to.
};

/// The outline runs counter-clockwise around its ink. `unit` is 1/1000 of the em.
[[nodiscard]] Edges edges_of(const Path& outline, bool vertical, double unit);

/// The point at `along` on an edge's line, in the outline's own coordinates.
[[nodiscard]] inline Point point_at(bool vertical, double place, double along) {
    return vertical ? Point{place, along} : Point{along, place};
}

}  // namespace cubist::convert
