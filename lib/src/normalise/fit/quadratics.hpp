#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

/// Replaces each cubic with the shortest TrueType spline found within `tolerance`, of the same
/// length in all masters.
[[nodiscard]] std::vector<Approximation> to_quadratics(std::span<const Path> masters,
                                                       double tolerance, const Limits& limits);

/// The same for the masters of one cubic. Empty if it takes more than `most` quadratics.
[[nodiscard]] std::vector<std::vector<Quadratic>>
shortest_splines(std::span<const Cubic> masters, double tolerance, std::size_t most);

}  // namespace cubist
