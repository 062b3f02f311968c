#pragma once

#include "font/opentype/truetype/points.hpp"

#include <span>
#include <string>

namespace cubist::convert {

/// The data of one tuple of `gvar`.
struct PackedTuple {
    std::string bytes{};
    bool lists_points = false;  ///< Else it has a delta for every point.
};

/// Leaves out the deltas that a reader infers exactly, if that is shorter. `deltas` has one for
/// each of the outline's points or each of a composite's parts, and then for the phantom points.
[[nodiscard]] PackedTuple pack_tuple(const StoredOutline& outline, std::span<const Point> deltas);

}  // namespace cubist::convert
