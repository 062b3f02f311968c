#pragma once

#include "normalise/variable/sampled_contour.hpp"

namespace cubist {

/// The finest fraction that CFF2 has.
inline constexpr double finest_grain = 0x1p-16;

/// The fewest cubics found within `tolerance` at every location. Lines, corners and nodes at
/// extrema stay. Coordinates and deltas are whole wherever that is proven, and else binary
/// fractions.
[[nodiscard]] FittedContour merged_cubics(const SampledContour& contour, double tolerance);

/// Each curve as one cubic, in the finest fractions.
[[nodiscard]] FittedContour elevated_cubics(const SampledContour& contour);

}  // namespace cubist
