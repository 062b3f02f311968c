#pragma once

#include "cubist/compare/compare.hpp"

namespace cubist {

/// Closely enough to say on which side of the tolerance it lies. Throws if that cannot be decided.
[[nodiscard]] Distance distance_for(const Path& first, const Path& second, double tolerance);

/// Counts two outlines as compared, and as different if they are beyond the tolerance.
void record(Comparison& comparison, const Comparison::Outline& outline);

}  // namespace cubist
