#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

/// The fewest lines and circular arcs found within `tolerance`, none much over half a turn. Corners
/// and straight edges stay. At a corner or an end, a piece follows the tangent to within
/// `end_angle`. Of the options it takes the limits, and the kinds of node that must stay.
[[nodiscard]] Approximation to_arcs(const Path& path, double tolerance, double end_angle,
                                    const NormaliseOptions& options);

}  // namespace cubist
