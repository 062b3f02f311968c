#pragma once

#include "cubist/normalise/normalise.hpp"
#include "normalise/area/resolve.hpp"

// Strokes and offsets as resolved areas of lines and circular arcs. docs/areas.md has the argument.
namespace cubist {

struct SweepOptions {
    double tolerance;  ///< For the arcs that stand in for curves.
    double noise;
    const Limits& limits;
};

void require_valid(const StrokeStyle& style, const Limits& limits);

/// What the stroke paints.
[[nodiscard]] Approximation sweep_stroke(const Path& path, const StrokeStyle& style,
                                         const SweepOptions& options);

/// The area with a band along its outside, or less a band along its inside if `distance` is
/// negative. Corners that open get the join of `style`.
[[nodiscard]] Approximation sweep_offset(const area::Boundary& boundary, double distance,
                                         StrokeStyle style, const SweepOptions& options);

/// Throws if a round offset, of lines and arcs, comes nearer to its source than `clearance`.
void require_clearance(const Path& offset, const area::Boundary& source, double clearance);

}  // namespace cubist
