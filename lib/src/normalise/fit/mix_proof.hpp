#pragma once

#include "cubist/curve/bezier.hpp"
#include "normalise/fit/corner_runs.hpp"
#include "normalise/fit/reach.hpp"

#include <optional>
#include <span>
#include <vector>

namespace cubist {

/// A run of curves and the run that stands in for it, in one master.
struct RunPair {
    std::vector<Cubic> source;
    std::vector<Cubic> result;
};

struct MatchingProof {
    std::optional<double> bound{};
    // If there is none: the parameters that were matched last. Curve i has those from i to i + 1.
    double on_source = 0;
    double on_result = 0;
    std::size_t worst_corner = 0;  ///< Where those points are furthest apart.
};

/// Like `prove_distance`, but under one matching of parameters for all corners. The bound therefore
/// holds for every convex mix of them, or with `groups` for every sum of one mix from each.
[[nodiscard]] MatchingProof prove_with_one_matching(const CornerRuns& source,
                                                    const CornerRuns& result, double limit,
                                                    double enough, GroupEnds groups = {});

/// The same for every convex mix of the masters. Where no one matching serves them all, the space
/// between them is halved, and each half gets its own.
[[nodiscard]] std::optional<double> prove_for_every_mix(std::span<const RunPair> masters,
                                                        double limit, double enough);

}  // namespace cubist
