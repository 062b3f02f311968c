#pragma once

#include "base/number.hpp"
#include "cubist/base/inplace_vector.hpp"
#include "cubist/normalise/normalise.hpp"
#include "cubist/path/builder.hpp"
#include "normalise/budget.hpp"

#include <optional>
#include <span>

// Curves on whole units, as font files store them. Rounding is inside the tolerance: a rounded
// curve is itself the candidate that is proven.
namespace cubist {

/// TrueType splines whose inner nodes stay midway between their handles. `path` has no arcs. The
/// bound is not refined below `so_far`.
[[nodiscard]] Approximation snap_splines(const Path& path, double tolerance, double so_far,
                                         const Limits& limits);

[[nodiscard]] inline Point on_grid(Point point) {
    return {round_small(point.x), round_small(point.y)};
}

/// A coordinate that is whole already stays.
[[nodiscard]] InplaceVector<Point, 4> grid_points_around(Point ideal);
/// The grid point for a handle that turns its tangent least.
[[nodiscard]] Point smoothest_handle(Point node, Point handle);

/// Adds a line or a cubic for one segment on the grid. Returns its bound or, if larger, `so_far`.
[[nodiscard]] double add_on_grid(const Segment& segment, double tolerance, double so_far,
                                 PathBuilder& out);

struct ProvenCubic {
    Cubic cubic;
    double error_bound;
};

/// `candidate` on the grid, with the neighbouring handles that keep its shape and tangents best, if
/// that is proven within `tolerance` of `run`. The bound is not refined below `enough`.
[[nodiscard]] std::optional<ProvenCubic>
snap_cubic(const Cubic& candidate, std::span<const Cubic> run, double tolerance, double enough);

}  // namespace cubist
