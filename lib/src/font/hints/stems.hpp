#pragma once

#include "cubist/path/path.hpp"
#include "font/hints/zones.hpp"
#include "font/read/postscript/hints.hpp"

#include <span>
#include <vector>

namespace cubist::convert {

/// A stem, and the steps of the outline that it is to hold in place.
struct FoundStem {
    Stem stem;
    double length = 0;  ///< Along which its edges face each other.
    bool is_in_zone = false;
    std::vector<std::size_t> arriving{};
    std::vector<std::size_t> leaving{};
};

/// The most important first. The outline runs counter-clockwise around its ink.
[[nodiscard]] std::vector<FoundStem> find_stems(const Path& outline, bool has_overlaps,
                                                std::span<const Zone> zones, double em);

}  // namespace cubist::convert
