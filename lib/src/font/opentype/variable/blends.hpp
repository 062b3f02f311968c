#pragma once

#include "path/varying.hpp"

#include <string>

namespace cubist::convert {

/// The operators of CFF2 that draw some cubic contours, with a delta for each of the path's
/// regions.
[[nodiscard]] std::string blended_charstring(const VaryingPath& cubics);

}  // namespace cubist::convert
