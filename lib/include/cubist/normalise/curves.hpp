#pragma once

#include "cubist/curve/rational.hpp"
#include "cubist/normalise/normalise.hpp"

// How curves that a `Path` cannot hold enter one.
namespace cubist {

/// Cubics within `tolerance` of the curve, with its ends. Throws if it has a pole in [0, 1].
[[nodiscard]] Approximation to_cubics(const RationalCurve& curve, double tolerance,
                                      const Limits& limits = {});

/// Up to degree three this is exact.
[[nodiscard]] Approximation to_cubics(const Curve& curve, double tolerance,
                                      const Limits& limits = {});

}  // namespace cubist
