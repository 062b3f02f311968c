#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <span>
#include <vector>

// Loose lines, as CAD programs export them, into the paths that a tool can follow.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// One contour, with the number of where it came from.
struct Strand {
    std::vector<Segment> segments{};
    bool closed = false;
    std::size_t source = 0;
    std::size_t parts = 1;  ///< How many were joined to make it.
};

struct JoinedStrands {
    std::vector<Strand> strands{};
    std::size_t joined = 0;
    std::size_t dropped = 0;
    double error_bound = 0;  ///< Less than the tolerance.
};

/// Drops a closed strand that repeats another, and each segment of an open one that repeats any.
void drop_repeats(JoinedStrands& lines, double tolerance);

/// Joins open strands whose ends meet within the tolerance. Where more than two meet, loops come
/// first.
void join_ends(JoinedStrands& lines, double tolerance);

}  // namespace cubist
CUBIST_EXPORT_END
