#pragma once

#include "normalise/variable/sampled_contour.hpp"

namespace cubist {

/// Each cubic as the shortest TrueType spline found within `tolerance` at every location, with
/// whole coordinates and deltas. Where those allow none, the bound is above the tolerance.
[[nodiscard]] FittedContour whole_quadratics(const SampledContour& contour, double tolerance);

}  // namespace cubist
