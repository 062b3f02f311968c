#pragma once

#include "cubist/base/limits.hpp"
#include "cubist/path/path.hpp"
#include "curve/precision.hpp"

namespace cubist::area {

struct Slivers {
    Path gaps;              ///< A positive contour around each.
    double widest_gap = 0;  ///< Every point of them is proven to be this near to the outline.
    double thinnest_ink = infinity;
};

/// Finds where two segments of a resolved outline run against each other, from an end of one to an
/// end of one, with a gap or with ink between them. Specks and pinholes count too.
[[nodiscard]] Slivers find_slivers(const Path& outline, double gap_width, double ink_width,
                                   const Limits& limits);

}  // namespace cubist::area
