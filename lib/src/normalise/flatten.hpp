#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

/// Replaces each smooth run of curves with chords, each as long as `tolerance` allows. Corners and
/// lines stay.
[[nodiscard]] Approximation flatten(const Path& path, double tolerance, const Limits& limits);

}  // namespace cubist
