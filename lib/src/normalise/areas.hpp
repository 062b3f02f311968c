#pragma once

#include "normalise/budget.hpp"

namespace cubist {

constexpr bool is_cubic(Target target) {
    return target == Target::cubic || target == Target::cubic_only;
}

/// `normalise` where the options ask for a stroke's outline, an offset or no overlaps.
[[nodiscard]] Approximation normalise_area(const Path& path, const NormaliseOptions& options,
                                           Warnings* warnings);

/// The steps that come after those and after the transform. In normalise.cpp.
[[nodiscard]] Approximation normalise_within(Path path, const NormaliseOptions& options,
                                             Budget& budget, Warnings* warnings);

}  // namespace cubist
