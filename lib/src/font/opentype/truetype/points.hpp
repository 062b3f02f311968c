#pragma once

#include "cubist/path/path.hpp"

#include <map>
#include <vector>

namespace cubist::convert {

/// An outline as TrueType stores it: without the nodes that lie midway between two handles.
struct StoredOutline {
    std::vector<Point> points{};
    std::vector<bool> on_curve{};
    std::vector<std::size_t> ends{};  ///< The index after each contour.
    /// In a variable font: how far each point moves, by the number of the region.
    std::map<std::size_t, std::vector<Point>> deltas{};
    bool has_overlaps = false;  ///< Renderers take more care over a glyph that says so.
};

/// Cubics can be stored only to be compared.
[[nodiscard]] StoredOutline stored(const Path& path, bool has_overlaps);
[[nodiscard]] Path to_path(const StoredOutline& outline);

}  // namespace cubist::convert
