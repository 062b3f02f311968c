#pragma once

#include "cubist/curve/bezier.hpp"

#include <vector>

namespace cubist {

/// A TrueType spline of `count` quadratics for a cubic, with its end points and end tangents and
/// each inner node midway between two handles. Empty if samples show it to be beyond `tolerance`.
/// Like any fit, it is only a candidate.
[[nodiscard]] std::vector<Quadratic> fit_spline(const Cubic& cubic, std::size_t count,
                                                double tolerance);

}  // namespace cubist
