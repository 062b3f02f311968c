#pragma once

#include "cubist/curve/bezier.hpp"
#include "normalise/fit/banded_equations.hpp"
#include "normalise/fit/guide.hpp"

#include <span>
#include <vector>

namespace cubist {

/// Fits TrueType splines to cubics, one after another in the same memory.
class SplineFitter {
public:
    /// A spline of `count` quadratics with the cubic's end points and end tangents, and each inner
    /// node midway between two handles. False if samples show it to be beyond `tolerance`. Like
    /// any fit, it is only a candidate.
    bool fit(const Cubic& cubic, std::size_t count, double tolerance,
             std::vector<Quadratic>& spline);
    /// The same for a smooth run, with its ends and all handles on whole units.
    bool fit_on_grid(std::span<const Cubic> run, std::size_t count, double tolerance,
                     std::vector<Quadratic>& spline);

private:
    static constexpr std::size_t band = 6;  // A point depends on three handles.

    /// Four places on the spline.
    struct Samples {
        Lanes t;  // Of the nearest points on the cubic.
        Lanes weight;
        Lanes residual{};
        LanePoint normal{};
    };

    struct Misfit {
        double worst;
        double typical;  // The weighted mean.
    };

    void start(const Cubic& cubic, std::size_t count);
    /// Moves the handles as `CubicFitter` does, until they are within the share `aim` of the
    /// tolerance. Returns the largest distance that it sampled.
    template <class Source>
    double improve(const Source& source, double tolerance, double aim);
    template <class Source>
    Misfit measure(const Source& source, bool reweight, double tolerance);
    /// Tries the grid points around each handle in turn. Returns the largest distance that is left.
    double round_handles(const Guide& source, double tolerance);
    void step();
    void keep_tangents();
    [[nodiscard]] std::array<Lanes, band> slopes(std::size_t i, std::size_t group) const;
    [[nodiscard]] Quadratic curve(std::size_t i) const;

    Point start_;
    Point end_;
    Point start_direction_;
    Point end_direction_;  // Pointing back into the curve.
    double shortest_ = 0;  // For the outer handles.
    std::vector<Point> handles_;
    std::vector<Point> best_;
    std::vector<Samples> samples_;
    double weights_ = 0;
    BandedEquations<band> equations_;
};

/// The same kind of spline, of two or more quadratics, at equal steps of the parameter. Its points
/// are linear in the cubic's, so a mix of such splines is the spline of the mixed cubic.
[[nodiscard]] std::vector<Quadratic> linear_spline(const Cubic& cubic, std::size_t count);

}  // namespace cubist
