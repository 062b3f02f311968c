#pragma once

#include "cubist/curve/bezier.hpp"

#include <span>
#include <vector>

namespace cubist {

/// Where a fitted curve ends, and which way its handle should point from there.
struct FitEnd {
    Point node{};
    Point aim{};  ///< Of length 1, or zero if any way will do.
    double stiffness =
        0;  ///< How much a handle beside that way counts, beside the curve's distance.
};

/// What is to be fitted at one location.
struct FitTask {
    std::span<const Cubic> run;
    FitEnd start;
    FitEnd end;
};

/// One cubic, or a TrueType spline of so many quadratics.
struct FitShape {
    bool is_cubic = true;
    std::size_t handles = 2;

    [[nodiscard]] std::size_t curves() const { return is_cubic ? 1 : handles; }
};

/// For each handle, its place at each location.
using FittedHandles = std::vector<std::vector<Point>>;

/// Fits the shape at all locations, with the same parameter for the same point of the run at each,
/// so that the results mix well. Empty if samples show it to be beyond `tolerance`. Like any fit,
/// it is only a candidate. The search ends once it is within `enough`.
[[nodiscard]] FittedHandles fit_together(std::span<const FitTask> tasks, FitShape shape,
                                         double tolerance, double enough);

}  // namespace cubist
