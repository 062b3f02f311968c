#pragma once

#include "cubist/curve/bezier.hpp"
#include "normalise/fit/lane_curves.hpp"

#include <array>
#include <optional>
#include <span>
#include <vector>

namespace cubist::minifier {

struct Sample {
    Point point;
    double t;  ///< A guess at its parameter on one curve through all of them.
};

/// A curve of `Degree` near some samples, and how its distance from them changes when its points
/// move a little. That makes trying a rounding far cheaper than fitting again. It proves nothing.
template <std::size_t Degree>
class HandleFit {
public:
    using Curve = Bezier<Point, Degree>;

    /// Returns whether the curve came near enough for some rounding of it to meet the tolerance.
    /// `own` is the curve that the samples lie on at their `t`, if there is one.
    bool fit(Point start, Point end, std::span<const Sample> samples, const Curve* own,
             double tolerance);

    struct Rounding {
        Point start;
        Point end;
        std::optional<Point> first_handle;
        Point base;  ///< What the handles will be written relative to.
        int decimals;
    };

    /// Rounds one coordinate after the other, each as coarsely as a mean error of `allowance`
    /// permits, and lets the later ones make up for it. Nothing if the given points exceed that.
    [[nodiscard]] std::optional<Curve> rounded(const Rounding& given, double allowance) const;
    [[nodiscard]] bool seems_within(const Curve& curve, double limit) const;

private:
    static constexpr std::size_t handle_count = 2 * (Degree - 1);  // Of coordinates.
    static constexpr std::size_t unknown_count = handle_count + 4;
    /// The curve's points in the order of the unknowns: its handles backwards, then its ends.
    static constexpr std::size_t point_of(std::size_t pair) {
        return pair < Degree - 1 ? Degree - 1 - pair : pair == Degree - 1 ? 0 : Degree;
    }

    /// Four samples. Those that only fill it up repeat the last one, and have no weight.
    struct Rows {
        LanePoint target;
        Lanes t;
        Lanes importance;
        std::array<Lanes, Degree + 1> weights{};
        LanePoint normal{};
        Lanes curvature{};
    };

    /// Returns the length of the line through them, roughly.
    double take(Point start, std::span<const Sample> samples);
    bool converge(double along, double tolerance);
    /// Matches each sample with the curve anew, and returns the largest distance.
    double measure(bool slides);
    template <std::size_t Count>
    void factorise(double along);
    void step(double along);

    Curve curve_;
    std::vector<Rows> rows_;
    double sample_count_ = 0;
    /// The sum of squares is Σ stiffness_[i]·(x_i + Σ coupling_[i][j]·x_j + offset_[i])², j > i.
    std::array<std::array<double, unknown_count>, unknown_count> coupling_{};
    std::array<double, unknown_count> stiffness_{};
    std::array<double, unknown_count> offset_{};
    double least_sum_ = 0;
};

}  // namespace cubist::minifier
