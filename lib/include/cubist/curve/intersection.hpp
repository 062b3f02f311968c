#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/segment.hpp"

#include <optional>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

struct Intersection {
    double first = 0;   ///< The parameter on the first curve.
    double second = 0;  ///< The parameter on the second.
    Point point;
};

/// Where a segment meets the endless line through two points, ascending. None if it lies on it.
[[nodiscard]] std::vector<double> line_intersections(const Segment& segment, const Line& line);

/// Where two segments cross or touch, ascending along the first. They touch if they come within a
/// billionth of their size. A stretch that they share is given by its two ends.
[[nodiscard]] std::vector<Intersection> intersections(const Segment& first, const Segment& second);

/// Where a cubic's loop crosses, with `first` the smaller parameter. No other segment has one.
[[nodiscard]] std::optional<Intersection> self_intersection(const Segment& segment);

}  // namespace cubist
CUBIST_EXPORT_END
