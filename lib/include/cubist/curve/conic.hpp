#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/arc.hpp"
#include "cubist/curve/rational.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

enum class ConicKind { ellipse, parabola, hyperbola, degenerate };

/// From `start` to `end`, with tangents that meet at `apex`. A weight between −1 and 1 gives an
/// ellipse (the far side of it if negative), 1 a parabola, and more a hyperbola.
[[nodiscard]] RationalCurve conic(Point start, Point apex, Point end, double weight);

/// The arc exactly, as one quadratic. Throws for a whole turn.
[[nodiscard]] RationalCurve conic(const Arc& arc);

/// Counter-clockwise with y up, by a middle control point at infinity.
[[nodiscard]] RationalCurve half_circle(Point start, Point end);

/// `degenerate` if it lies on a line. Throws unless the curve is quadratic.
[[nodiscard]] ConicKind classify(const RationalCurve& quadratic);

}  // namespace cubist
CUBIST_EXPORT_END
