#pragma once

#include "cubist/curve/bezier.hpp"

#include <optional>
#include <span>
#include <vector>

namespace cubist {

/// A run of curves and the run that stands in for it, in one master.
struct RunPair {
    std::vector<Cubic> source;
    std::vector<Cubic> result;
};

/// Like `prove_distance`, but under one matching of parameters for all pairs, whose runs have as
/// many curves as each other's. The bound therefore holds for every convex mix of them.
[[nodiscard]] std::optional<double> prove_with_one_matching(std::span<const RunPair> corners,
                                                            double limit, double enough);

/// The same for every convex mix of the masters. Where no one matching serves them all, the space
/// between them is halved, and each half gets its own.
[[nodiscard]] std::optional<double> prove_for_every_mix(std::span<const RunPair> masters,
                                                        double limit, double enough);

}  // namespace cubist
