#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

/// Replaces each arc with the fewest equal cubics that meet `tolerance`, none over a quarter turn.
[[nodiscard]] Approximation convert_arcs(const Path& path, double tolerance, ArcFit fit,
                                         const Limits& limits);

}  // namespace cubist
