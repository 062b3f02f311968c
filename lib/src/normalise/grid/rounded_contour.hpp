#pragma once

#include "cubist/path/path.hpp"

#include <optional>
#include <span>
#include <vector>

namespace cubist {

/// A contour on the grid, beside the segments that it stands for.
struct RoundedContour {
    std::span<const Segment> source;
    Path path;  ///< Empty if nothing is left of it.

    /// The indices of the points of one segment that can move: not a node that is implied.
    [[nodiscard]] std::vector<std::size_t> points_of(std::size_t segment) const;
    /// With one point moved, and the implied nodes beside it. Nothing if a level or upright tangent
    /// would tilt, or a segment vanish.
    [[nodiscard]] std::optional<RoundedContour> nudged(std::size_t point, Point by) const;
    /// Proves the stretches in which it differs from `before`, and returns their bound.
    [[nodiscard]] std::optional<double> prove_change(const RoundedContour& before,
                                                     double tolerance) const;
};

}  // namespace cubist
