#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

/// `normalise` where the options ask for a stroke's outline, an offset or no overlaps.
[[nodiscard]] Approximation normalise_area(const Path& path, const NormaliseOptions& options,
                                           Warnings* warnings);

}  // namespace cubist
