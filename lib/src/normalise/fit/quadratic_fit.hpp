#pragma once

#include "cubist/curve/bezier.hpp"

#include <vector>

namespace cubist {

/// A TrueType spline of `count` quadratics for a cubic, with its end points and end tangents and
/// each inner node midway between two handles. Empty if samples show it to be beyond `tolerance`.
/// Like any fit, it is only a candidate.
[[nodiscard]] std::vector<Quadratic> fit_spline(const Cubic& cubic, std::size_t count,
                                                double tolerance);

/// The same kind of spline, of two or more quadratics, at equal steps of the parameter. Its points
/// are linear in the cubic's, so a mix of such splines is the spline of the mixed cubic.
[[nodiscard]] std::vector<Quadratic> linear_spline(const Cubic& cubic, std::size_t count);

}  // namespace cubist
