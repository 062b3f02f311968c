#pragma once

#include "cubist/normalise/normalise.hpp"

// The nodes of a swept outline, as a designer would place them.
namespace cubist {

/// Makes one line of neighbours that continue each other to within `noise`, as the side of a stroke
/// and its mitre do. All contours must be closed.
[[nodiscard]] Approximation join_collinear_lines(const Path& path, double noise);

/// Cuts arcs exactly where they turn back in x or y, unless a corner or a line is within `blur` of
/// that level. Each contour then starts at such a node, or at a corner. All must be closed.
[[nodiscard]] Path with_nodes_at_extrema(const Path& path, double blur);

}  // namespace cubist
