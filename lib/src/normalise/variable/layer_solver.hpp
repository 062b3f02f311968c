#pragma once

#include "path/varying.hpp"

#include <span>
#include <vector>

namespace cubist {

/// Finds and rounds a point's layers so that it is best at some locations, by least squares.
class LayerSolver {
public:
    /// The first is the default. They must outlive this.
    explicit LayerSolver(std::span<const Scalars> samples);

    /// From where the point should be at each sample.
    [[nodiscard]] VaryingPoint through(std::span<const Point> places) const;

    /// To multiples of `grain`, which is a power of two, in x and in y. Each layer makes up for the
    /// rounding of those before it, so that the errors do not add up at the masters.
    [[nodiscard]] VaryingPoint rounded(const VaryingPoint& point, Point grain = {1, 1}) const;

private:
    std::span<const Scalars> samples_;
    std::vector<std::vector<double>> lower_;  // The triangle L, where LᵀL is the normal matrix.
};

}  // namespace cubist
