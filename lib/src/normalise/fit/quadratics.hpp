#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

/// Replaces each cubic with the shortest TrueType spline found within `tolerance`, of the same
/// length in all masters.
[[nodiscard]] std::vector<Approximation> to_quadratics(std::span<const Path> masters,
                                                       double tolerance, const Limits& limits);

}  // namespace cubist
