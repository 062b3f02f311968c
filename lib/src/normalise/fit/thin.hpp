#pragma once

#include "cubist/normalise/normalise.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace cubist {

[[nodiscard]] inline double squared_distance(Point point, const Line& line) {
    const Point way = line[1] - line[0];
    const Point offset = point - line[0];
    const double along = dot(offset, way);
    if (along <= 0) return squared_norm(offset);
    const double length = squared_norm(way);
    const double across = cross(offset, way);
    return along >= length ? squared_norm(point - line[1]) : across * across / length;
}

/// The places in `points` of those that stay, the two ends among them. Raises `bound` to the
/// distance between the two polylines.
[[nodiscard]] std::vector<std::size_t> thin(std::span<const Point> points, double tolerance,
                                            double& bound);

/// Drops the nodes between lines that `tolerance` allows. Curves stay.
[[nodiscard]] Approximation thin(const Path& path, double tolerance);

}  // namespace cubist
