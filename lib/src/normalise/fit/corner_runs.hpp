#pragma once

#include "normalise/fit/lane_curves.hpp"

#include <span>
#include <vector>

namespace cubist {

/// One run of cubics at each corner of a cell, with four corners side by side in a block. Lanes
/// beyond the last corner repeat the first. Curve i has the parameters from i to i + 1.
class CornerRuns {
public:
    using Weights = std::array<double, 4>;

    CornerRuns(std::size_t curves, std::size_t corners)
        : curves_(curves), corners_(corners), cubics_(curves * blocks()) {}

    [[nodiscard]] std::size_t curves() const { return curves_; }
    [[nodiscard]] std::size_t corners() const { return corners_; }
    [[nodiscard]] std::size_t blocks() const {
        return (corners_ + Lanes::count - 1) / Lanes::count;
    }
    [[nodiscard]] std::size_t corner_in(std::size_t block, std::size_t lane) const {
        const std::size_t corner = block * Lanes::count + lane;
        return corner < corners_ ? corner : 0;
    }

    /// One for each block.
    [[nodiscard]] std::span<LaneCubic> curve(std::size_t i) {
        return std::span(cubics_).subspan(i * blocks(), blocks());
    }
    [[nodiscard]] std::span<const LaneCubic> curve(std::size_t i) const {
        return std::span(cubics_).subspan(i * blocks(), blocks());
    }
    [[nodiscard]] std::size_t index_at(double at) const {
        return std::min(static_cast<std::size_t>(at), curves_ - 1);
    }

    [[nodiscard]] Cubic at_corner(std::size_t i, std::size_t corner) const {
        const LaneCubic& four = curve(i)[corner / Lanes::count];
        const std::size_t lane = corner % Lanes::count;
        return {four[0][lane], four[1][lane], four[2][lane], four[3][lane]};
    }

private:
    std::size_t curves_;
    std::size_t corners_;
    std::vector<LaneCubic> cubics_;
};

/// Of a cubic's control points in its blossom. They are a convex mix for parameters from 0 to 1.
inline CornerRuns::Weights blossom_weights(double a, double b, double c) {
    const double none = (1 - a) * (1 - b);
    const double one = a * (1 - b) + (1 - a) * b;
    const double both = a * b;
    return {none * (1 - c), none * c + one * (1 - c), one * c + both * (1 - c), both * c};
}

CUBIST_LANEWISE LanePoint weighted(const LaneCubic& curves, const CornerRuns::Weights& weights) {
    return (weights[0] * curves[0] + weights[1] * curves[1]) +
           (weights[2] * curves[2] + weights[3] * curves[3]);
}

}  // namespace cubist
