#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist::convert {

struct DirectedOutline {
    Path path;
    bool has_overlaps = false;
};

/// With outer contours counter-clockwise as far as the fill allows.
[[nodiscard]] DirectedOutline in_postscript_direction(const Path& outline);

/// Whether the parts of a composite may still overlap once each has lost its own overlaps.
[[nodiscard]] bool parts_may_overlap(std::span<const Path> parts);

/// For each contour, whether it runs counter-clockwise.
[[nodiscard]] std::vector<bool> directions_of(const Path& outline);

}  // namespace cubist::convert
CUBIST_EXPORT_END
