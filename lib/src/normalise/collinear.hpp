#pragma once

#include "cubist/normalise/normalise.hpp"

namespace cubist {

/// Drops each node of the closed contours that lies, but for rounding, on a straight run of lines.
[[nodiscard]] Approximation join_collinear_lines(const Path& path);

}  // namespace cubist
