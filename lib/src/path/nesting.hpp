#pragma once

#include "cubist/path/path.hpp"

#include <cstddef>
#include <vector>

namespace cubist {

/// How one contour lies among the others of its path. Contours that only touch do not cross.
struct Nesting {
    double area = 0;
    std::vector<std::size_t> inside;   ///< The contours that enclose it, without crossing it.
    std::vector<std::size_t> crosses;  ///< Those that it crosses or repeats.
    bool meets_itself = false;
    bool winds_both_ways = false;  ///< Like a figure of eight.
};

/// One for each contour. An open one counts as closed by a line.
[[nodiscard]] std::vector<Nesting> nesting_of(const Path& path);

}  // namespace cubist
