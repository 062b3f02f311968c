#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

/// Splits exactly at extrema, at inflections and to a maximum length, as the options ask.
///
/// A split that a move of the points by `blur` could explain is left out. Otherwise rounding
/// would give a normalised path new, minute pieces each time it is normalised again.
[[nodiscard]] Path subdivide(Path path, const NormaliseOptions& options, double blur);

}  // namespace cubist
