#pragma once

#include "cubist/curve/bezier.hpp"

#include <optional>
#include <span>

namespace cubist {

/// A bound below this share of the tolerance is not worth tightening.
inline constexpr double negligible_share = 1e-3;

/// Proves that two runs of curves, which go the same way, are within `limit` of each other in both
/// directions, and returns the bound. Nothing if it finds no proof. docs/error-bounds.md gives
/// the argument.
///
/// The bound is refined until it is within 3% of a distance that occurs, or is below `enough`.
/// With `enough` equal to `limit`, it stops at the first proof.
[[nodiscard]] std::optional<double> prove_distance(std::span<const Cubic> first,
                                                   std::span<const Cubic> second, double limit,
                                                   double enough);

}  // namespace cubist
