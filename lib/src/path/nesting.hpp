#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// How one contour lies among the others of its path. Contours that only touch do not cross.
struct Nesting {
    double area = 0;
    std::vector<std::size_t> inside;   ///< The contours that enclose it, without crossing it.
    std::vector<std::size_t> crosses;  ///< Those that it crosses or repeats.
    bool meets_itself = false;
    bool winds_both_ways = false;  ///< Like a figure of eight.
    bool winds_twice = false;      ///< Around some area. Not looked for if it winds both ways.
};

/// One for each contour. An open one counts as closed by a line.
[[nodiscard]] std::vector<Nesting> nesting_of(const Path& path);

/// Whether the contour crosses one that runs the other way.
[[nodiscard]] inline bool crosses_an_opposite(std::span<const Nesting> all, std::size_t contour) {
    return std::ranges::any_of(all[contour].crosses, [&](std::size_t other) {
        return all[other].area * all[contour].area < 0;
    });
}

/// Whether some area is covered more than once, or some contours cross.
[[nodiscard]] bool has_overlaps(std::span<const Nesting> contours);

}  // namespace cubist
CUBIST_EXPORT_END
