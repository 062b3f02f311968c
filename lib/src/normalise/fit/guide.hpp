#pragma once

#include "normalise/fit/lane_curves.hpp"

#include <span>
#include <vector>

namespace cubist {

/// A smooth run of cubics as one curve, whose parameter runs from 0 to 1. It guides a search, and
/// never enters a proof.
class Guide {
public:
    /// Equal steps of the parameter are about equally hard to fit.
    explicit Guide(std::span<const Cubic> run) {
        constexpr double least_bend = 0.02;  // Of the length. It gives straight stretches a share.
        for (const Cubic& cubic : run) {
            const double bend = norm(cubic[3] - cubic[2] - (cubic[1] - cubic[0]));
            pieces_.emplace_back(cubic);
            ends_.push_back(ends_.back() + next_to_nothing +
                            std::sqrt(bend + least_bend * distance(cubic[0], cubic[3])));
        }
        for (double& end : ends_)
            end /= ends_.back();
        for (std::size_t i = 0; i < run.size(); ++i)
            rates_.push_back(1 / (ends_[i + 1] - ends_[i] + next_to_nothing));
    }

    [[nodiscard]] Point at(double t) const {
        const std::size_t i = piece_at(t);
        return pieces_[i].at((t - ends_[i]) * rates_[i]);
    }

    [[nodiscard]] CUBIST_LANEWISE LaneSample sample(const Lanes& t) const {
        const std::array i{piece_at(t[0]), piece_at(t[1]), piece_at(t[2]), piece_at(t[3])};
        const auto each = [&](const std::vector<double>& all) {
            return Lanes{all[i[0]], all[i[1]], all[i[2]], all[i[3]]};
        };
        const auto term = [&](Point PowerCubic::*k) {
            const std::array p{pieces_[i[0]].*k, pieces_[i[1]].*k, pieces_[i[2]].*k,
                               pieces_[i[3]].*k};
            return LanePoint{{p[0].x, p[1].x, p[2].x, p[3].x}, {p[0].y, p[1].y, p[2].y, p[3].y}};
        };
        const Lanes rate = each(rates_);
        const Lanes u = (t - each(ends_)) * rate;
        const LanePoint b = term(&PowerCubic::b);
        const LanePoint c = term(&PowerCubic::c);
        const LanePoint d = term(&PowerCubic::d);
        return {term(&PowerCubic::a) + u * (b + u * (c + u * d)),
                rate * (b + u * (Lanes(2) * c + (3 * u) * d))};
    }

private:
    [[nodiscard]] std::size_t piece_at(double t) const {
        std::size_t i = 0;
        for (std::size_t end = 1; end < pieces_.size(); ++end)
            i += t > ends_[end] ? 1U : 0U;
        return i;
    }

    std::vector<PowerCubic> pieces_;
    std::vector<double> ends_{0};
    std::vector<double> rates_;  // Of each piece's own parameter.
};

CUBIST_LANEWISE LaneSample sample_at(const Guide& guide, const Lanes& t) {
    return guide.sample(t);
}

}  // namespace cubist
