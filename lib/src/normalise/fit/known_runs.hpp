#pragma once

#include "cubist/path/builder.hpp"

#include <optional>
#include <span>

namespace cubist {

/// Merges a short smooth run of quadratics, adds the result to `out`, and returns its bound. For
/// any other run it adds and returns nothing.
///
/// A TrueType font has most of its runs several times, in serifs and in accented letters. So each
/// thread remembers those that it has merged lately. The result does not depend on what it
/// remembers.
[[nodiscard]] std::optional<double> add_known_run(std::span<const Segment> run, double tolerance,
                                                  PathBuilder& out);

}  // namespace cubist
