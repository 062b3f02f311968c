#pragma once

#include "cubist/curve/point.hpp"

#include <span>

namespace cubist {

/// The corners of a cell in groups that vary independently, as the index after each group. The
/// first corner is in none. Each other differs from it only by what its own group does.
using GroupEnds = std::span<const std::size_t>;

/// From a vector's value at each corner, a bound on the square of its length anywhere in the cell.
/// With one group or none, that is the longest of them.
[[nodiscard]] double squared_reach(std::span<const Point> at_corners, GroupEnds groups);

}  // namespace cubist
