#pragma once

#include "cubist/normalise/combine.hpp"
#include "normalise/area/resolve.hpp"
#include "normalise/area/tidy.hpp"

namespace cubist::area {

/// The boundary of one area. A shape of its own that is too thin to have one gets a warning.
[[nodiscard]] Boundary boundary_of(const Area& area, double noise, const Limits& limits,
                                   Warnings* warnings);

/// `remove_overlaps`, with what printing must know.
[[nodiscard]] Tidied without_overlaps(const Area& area, double tolerance, const Limits& limits,
                                      Warnings* warnings);

}  // namespace cubist::area
