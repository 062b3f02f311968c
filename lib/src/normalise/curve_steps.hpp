#pragma once

#include "curve/precision.hpp"
#include "normalise/budget.hpp"

namespace cubist {

constexpr bool is_cubic(Target target) {
    return target == Target::cubic || target == Target::cubic_only;
}

/// The steps that follow the transform and the work on areas: arranging, converting, merging,
/// splitting and rounding. A chord at a corner or an end follows the tangent to within `end_angle`.
[[nodiscard]] Approximation run_curve_steps(Path path, const NormaliseOptions& options,
                                            Budget& budget, Warnings* warnings,
                                            double end_angle = infinity);

/// The same for masters, without rounding.
[[nodiscard]] std::vector<Path> run_curve_steps(std::vector<Path> masters,
                                                const NormaliseOptions& options, Budget& budget);

}  // namespace cubist
