#pragma once

#include "cubist/base/export.hpp"
#include "path/varying.hpp"

#include <optional>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A bound, no larger than `limit`, on the distance between two outlines at every location. There
/// is a proof only if their contours correspond and share some nodes, as those of a converted font
/// do. Their order, direction and start may differ.
[[nodiscard]] std::optional<double>
prove_distance_everywhere(const VaryingPath& first, const VaryingPath& second, double limit);

}  // namespace cubist
CUBIST_EXPORT_END
