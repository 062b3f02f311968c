#pragma once

#include "cubist/base/limits.hpp"
#include "cubist/path/path.hpp"
#include "cubist/path/style.hpp"

#include <vector>

namespace cubist {

/// What the pen draws without lifting: a contour, or one dash of it.
struct Stroke {
    std::vector<Segment> segments;  ///< None is a point. None at all make a dot.
    bool closed = false;
    Point dot{};
    Point dot_direction{1, 0};
};

/// Segments that only rounding gave a length are left out. A dash that passes a node by less than
/// `overhang` ends there.
[[nodiscard]] std::vector<Stroke> strokes_of(const Path& path, const StrokeStyle& style,
                                             const Limits& limits, double overhang = 0);

}  // namespace cubist
