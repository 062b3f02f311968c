#pragma once

#include "cubist/normalise/normalise.hpp"
#include "cubist/path/builder.hpp"

#include <functional>
#include <span>
#include <vector>

namespace cubist {

/// One contour in every master: as many segments in each, and of the same kinds.
using MasterContour = std::vector<std::vector<Segment>>;

/// The same contours, with `replace` drawing their segments' stand-ins into one builder a master.
/// Throws if the masters are not compatible. A single path is its own only master.
[[nodiscard]] std::vector<Path>
rebuild_masters(std::span<const Path> masters,
                const std::function<void(const MasterContour&, std::span<PathBuilder>)>& replace);

/// Each path with the same bound.
[[nodiscard]] std::vector<Approximation> with_bound(std::vector<Path> paths, double error_bound);

}  // namespace cubist
