#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

/// Contours of lines and arcs that overlap freely, and under the non-zero rule fill the stroke.
[[nodiscard]] Approximation sweep_stroke(const Path& path, const StrokeStyle& style,
                                         double tolerance, const Limits& limits);

}  // namespace cubist
