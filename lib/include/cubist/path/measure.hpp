#pragma once

#include "cubist/curve/box.hpp"
#include "cubist/path/path.hpp"

namespace cubist {

/// The smallest box around the curves themselves, not around their handles.
[[nodiscard]] Box bounds(const Contour& contour);
[[nodiscard]] Box bounds(const Path& path);

/// To within `tolerance`, or to about twelve digits if that is 0.
[[nodiscard]] double length(const Contour& contour, double tolerance = 0);
[[nodiscard]] double length(const Path& path, double tolerance = 0);

}  // namespace cubist
