#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/rational.hpp"
#include "cubist/normalise/normalise.hpp"

// How curves that a `Path` cannot hold enter one.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// Cubics within `tolerance` of the curve, with its ends. Throws if it has a pole in [0, 1].
[[nodiscard]] Approximation to_cubics(const RationalCurve& curve, double tolerance,
                                      const Limits& limits = {});

/// Up to degree three this is exact.
[[nodiscard]] Approximation to_cubics(const Curve& curve, double tolerance,
                                      const Limits& limits = {});

}  // namespace cubist
CUBIST_EXPORT_END
