#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

/// Replaces each smooth run of curves with chords, each as long as `tolerance` allows. Corners and
/// lines stay, and so do the nodes at extrema and inflections if the options split there.
/// At a corner or an end, a chord follows the tangent to within `end_angle`.
[[nodiscard]] Approximation flatten(const Path& path, double tolerance,
                                    const NormaliseOptions& options, double end_angle);

}  // namespace cubist
