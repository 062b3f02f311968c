#pragma once

#include "cubist/base/export.hpp"
#include "cubist/base/inplace_vector.hpp"
#include "cubist/curve/box.hpp"
#include "cubist/curve/segment.hpp"

// The notable places of one segment. All lists ascend and lie strictly inside (0, 1).
CUBIST_EXPORT_BEGIN
namespace cubist {

using Parameters = InplaceVector<double, 4>;

/// Where the segment turns back along `direction`.
[[nodiscard]] Parameters extrema_along(const Segment& segment, Point direction);

/// Where it turns back in x or in y.
[[nodiscard]] Parameters extrema(const Segment& segment);

/// Where its curvature changes sign. A cusp is no inflection.
[[nodiscard]] Parameters inflections(const Segment& segment);

/// Where it stops and leaves the way it came: the speed falls below a billionth of the greatest.
[[nodiscard]] Parameters cusps(const Segment& segment);

/// Where its speed has a minimum or a maximum.
[[nodiscard]] Parameters speed_extrema(const Segment& segment);

/// The smallest box around the curve itself, not around its handles.
[[nodiscard]] Box bounds(const Segment& segment);

}  // namespace cubist
CUBIST_EXPORT_END
