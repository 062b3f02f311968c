#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

/// A quicker `simplify` for one path of only lines and quadratics, as TrueType glyphs are.
[[nodiscard]] Approximation simplify_quadratics(const Path& path, double tolerance,
                                                bool keep_extrema);

}  // namespace cubist
