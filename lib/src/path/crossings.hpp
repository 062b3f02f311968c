#pragma once

#include "cubist/curve/segment.hpp"

namespace cubist {

/// How often the segment rises through the ray from `point` to the right, less how often it falls.
[[nodiscard]] int crossings(const Segment& segment, Point point);

}  // namespace cubist
