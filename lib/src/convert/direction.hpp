#pragma once

#include "cubist/path/path.hpp"

namespace cubist::convert {

struct DirectedOutline {
    Path path;
    bool has_overlaps = false;
};

/// With outer contours counter-clockwise as far as the fill allows.
[[nodiscard]] DirectedOutline in_postscript_direction(const Path& outline);

}  // namespace cubist::convert
