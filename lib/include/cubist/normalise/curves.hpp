#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/rational.hpp"
#include "cubist/normalise/normalise.hpp"

// Converting single curves, among them those that a `Path` cannot hold.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// Cubics within `tolerance` of the curve, with its ends. Throws if it has a pole in [0, 1].
[[nodiscard]] Approximation to_cubics(const RationalCurve& curve, double tolerance,
                                      const Limits& limits = {});

/// Up to degree three this is exact.
[[nodiscard]] Approximation to_cubics(const Curve& curve, double tolerance,
                                      const Limits& limits = {});

/// For each master of one cubic, a TrueType spline that is proven within `tolerance` of it, in
/// every convex mix of the masters. All have the same number of quadratics. Empty if more than
/// `most` would be needed.
[[nodiscard]] std::vector<std::vector<Quadratic>>
to_quadratic_splines(std::span<const Cubic> masters, double tolerance, std::size_t most);

}  // namespace cubist
CUBIST_EXPORT_END
