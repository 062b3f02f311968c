#pragma once

#include "cubist/picture/picture.hpp"

// What colour fonts can say and SVG and PDF cannot, in the terms that those have.
CUBIST_EXPORT_BEGIN
namespace cubist::picture {

/// `mode` is one of Porter and Duff's operators or a blend mode, as COLRv1 numbers them.
[[nodiscard]] Item composited(Item source, unsigned mode, Item backdrop);

/// For a gradient whose stops are in order, but may lie beyond 0 and 1.
[[nodiscard]] Paint paint_with_any_stops(Gradient gradient);

/// A gradient around a centre, as thin sectors that cover `area`. Its parameter is 0 and 1 at these
/// two angles.
[[nodiscard]] Item swept(const Gradient& line, Point centre, double start_degrees,
                         double end_degrees, const Box& area);

}  // namespace cubist::picture
CUBIST_EXPORT_END
