#pragma once

#include "base/lanes.hpp"

#include <array>
#include <vector>

namespace cubist {

/// Normal equations in which each residual depends on at most `width` neighbouring unknowns.
template <std::size_t width>
class BandedEquations {
public:
    using Row = std::array<double, width>;

    void reset(std::size_t unknowns) {
        upper_.assign(unknowns + width, {});
        right_.assign(unknowns + width, 0);
    }

    void add(std::size_t first, const Row& slopes, double residual, double weight) {
        for (std::size_t i = 0; i < width; ++i) {
            for (std::size_t j = i; j < width; ++j)
                upper_[first + i][j - i] += weight * slopes[i] * slopes[j];
            right_[first + i] -= weight * slopes[i] * residual;
        }
    }

    /// Four residuals at once.
    void add(std::size_t first, const std::array<Lanes, width>& slopes, const Lanes& residual,
             const Lanes& weight) {
        for (std::size_t i = 0; i < width; ++i) {
            const Lanes weighted = weight * slopes[i];
            for (std::size_t j = i; j < width; ++j)
                upper_[first + i][j - i] += total(weighted * slopes[j]);
            right_[first + i] -= total(weighted * residual);
        }
    }

    /// By Gaussian elimination, with `damping` added to the diagonal.
    const std::vector<double>& solve(double damping) {
        const std::size_t count = upper_.size() - width;
        for (std::size_t i = 0; i < count; ++i) {
            if (upper_[i][0] == 0) continue;  // Nothing depends on this unknown.
            const double inverse = upper_[i][0] = 1 / (upper_[i][0] + damping);
            for (std::size_t k = 1; k < width; ++k) {
                const double factor = upper_[i][k] * inverse;
                for (std::size_t j = k; j < width; ++j)
                    upper_[i + k][j - k] -= factor * upper_[i][j];
                right_[i + k] -= factor * right_[i];
            }
        }
        for (std::size_t i = count; i-- > 0;) {
            for (std::size_t k = 1; k < width; ++k)
                right_[i] -= upper_[i][k] * right_[i + k];
            right_[i] *= upper_[i][0];
        }
        return right_;
    }

private:
    std::vector<Row> upper_;  // Each row from its diagonal on, and `width` spare rows.
    std::vector<double> right_;
};

}  // namespace cubist
