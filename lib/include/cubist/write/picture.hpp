#pragma once

#include "cubist/path/path.hpp"

#include <span>
#include <string>

namespace cubist {

/// Bare paths as an SVG document that frames them all. A path with an open contour is drawn as a
/// thin line, and any other is filled.
[[nodiscard]] std::string to_svg(std::span<const Path> paths);

}  // namespace cubist
