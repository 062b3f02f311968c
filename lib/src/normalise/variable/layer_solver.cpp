// With the normal matrix as LᵀL, the sum of the squared errors at the samples is |L·e|², where e
// has the error of each layer. Row k of L·e involves only the layers up to k, so rounding them in
// order can make each row as small as one layer allows. This is Babai's nearest-plane method.

#include "normalise/variable/layer_solver.hpp"

#include <cmath>

namespace cubist {
namespace {

constexpr double ridge = 1e-9;  // For regions that the samples cannot tell apart.

double nearest_multiple(double value, double grain) {
    constexpr double past_half =
        0.5 + 1e-6;  // Implied nodes are ties, which noise must not decide.
    return grain * std::floor(value / grain + past_half);
}

}  // namespace

LayerSolver::LayerSolver(std::span<const Scalars> samples) : samples_(samples) {
    const std::size_t count = samples[0].size();
    for (std::size_t row = 0; row < count; ++row) {
        lower_.emplace_back(row + 1)[row] = ridge;
        for (const Scalars& sample : samples)
            for (std::size_t column = 0; column <= row && sample[row] != 0; ++column)
                lower_[row][column] += sample[row] * sample[column];
    }
    for (std::size_t row = count; row-- > 0;) {
        const double pivot = std::sqrt(std::max(lower_[row][row], ridge));
        for (double& entry : lower_[row])
            entry /= pivot;
        lower_[row][row] = pivot;
        for (std::size_t i = 0; i < row; ++i)
            for (std::size_t j = 0; j <= i; ++j)
                lower_[i][j] -= lower_[row][i] * lower_[row][j];
    }
}

VaryingPoint LayerSolver::through(std::span<const Point> places) const {
    std::vector<Point> layers(lower_.size());
    for (std::size_t i = 0; i < samples_.size(); ++i)
        for (std::size_t k = 0; k < layers.size(); ++k)
            layers[k] = layers[k] + samples_[i][k] * places[i];
    for (std::size_t row = layers.size(); row-- > 0;) {
        layers[row] = layers[row] / lower_[row][row];
        for (std::size_t k = 0; k < row; ++k)
            layers[k] = layers[k] - lower_[row][k] * layers[row];
    }
    for (std::size_t row = 0; row < layers.size(); ++row) {
        for (std::size_t k = 0; k < row; ++k)
            layers[row] = layers[row] - lower_[row][k] * layers[k];
        layers[row] = layers[row] / lower_[row][row];
    }
    return {std::move(layers)};
}

VaryingPoint LayerSolver::rounded(const VaryingPoint& point, Point grain) const {
    VaryingPoint result = point;
    for (std::size_t row = 0; row < lower_.size(); ++row) {
        Point owed;
        for (std::size_t k = 0; k < row; ++k)
            owed = owed + lower_[row][k] * (point.layers[k] - result.layers[k]);
        const Point wanted = point.layers[row] + owed / lower_[row][row];
        result.layers[row] = {nearest_multiple(wanted.x, grain.x),
                              nearest_multiple(wanted.y, grain.y)};
    }
    return result;
}

}  // namespace cubist
