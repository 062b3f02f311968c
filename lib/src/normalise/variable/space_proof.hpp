#pragma once

#include "normalise/variable/design_space.hpp"

#include <optional>

namespace cubist {

/// Cubics that follow each other, as their control points: three for each, and the last end.
using VaryingRun = std::vector<VaryingPoint>;

/// `count` segments from `first` on, exactly.
[[nodiscard]] VaryingRun run_of(const VaryingContour& contour, std::size_t first,
                                std::size_t count);
[[nodiscard]] std::vector<Cubic> run_at(const VaryingRun& run, const Scalars& scalars);

/// Like `prove_distance`, at every location of the design space. It stops at the first proof.
/// A higher `effort` allows so many times the usual number of cells.
[[nodiscard]] std::optional<double> prove_everywhere(const DesignSpace& space,
                                                     const VaryingRun& source,
                                                     const VaryingRun& result, double limit,
                                                     int effort = 1);

/// A bound on their distance at equal parameters. They have as many curves as each other.
[[nodiscard]] double hull_distance(const DesignSpace& space, const VaryingRun& a,
                                   const VaryingRun& b);

}  // namespace cubist
