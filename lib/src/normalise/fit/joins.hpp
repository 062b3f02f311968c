#pragma once

#include "cubist/curve/segment.hpp"

#include <span>

namespace cubist {

/// From the node at one end to the nearest control point that is elsewhere. Zero for a line.
[[nodiscard]] Point handle_of(const Segment& segment, bool at_start);

/// Whether two curves meet smoothly, or with a kink that rounding their points to whole units
/// explains. In a drawing so small that a unit is more than four tolerances, the grid is taken to
/// be that.
[[nodiscard]] bool joins_smoothly(const Segment& before, const Segment& after, double tolerance);

/// The end of the run of curves from `first` that join smoothly. A line is a run of its own.
[[nodiscard]] std::size_t end_of_smooth_run(std::span<const Segment> segments, std::size_t first,
                                            double tolerance);

}  // namespace cubist
