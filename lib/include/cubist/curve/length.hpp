#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/segment.hpp"

// Arc length, by adaptive Gauss–Legendre quadrature between the extremes of the speed. The
// quadrature's error is estimated, not proven. A tolerance of 0 asks for about twelve digits.
CUBIST_EXPORT_BEGIN
namespace cubist {

[[nodiscard]] double length(const Segment& segment, double tolerance = 0);

/// The parameter that lies `distance` along the segment, kept within [0, 1].
[[nodiscard]] double parameter_at_length(const Segment& segment, double distance,
                                         double tolerance = 0);

}  // namespace cubist
CUBIST_EXPORT_END
