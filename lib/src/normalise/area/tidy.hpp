#pragma once

#include "cubist/normalise/normalise.hpp"
#include "curve/precision.hpp"

#include <span>

namespace cubist::area {

/// An area's outline, and what printing must know of it.
struct Tidied {
    Approximation outline;
    double thinnest_ink = infinity;  ///< Infinite if there is none as thin as the tolerance.
};

/// Spends up to `tolerance` on a resolved outline, its own bound included: closes the gaps between
/// edges that nearly coincide, and drops stubs, which are segments too short to see. Segments of
/// the `sources` are no stubs. Ink is never removed.
[[nodiscard]] Tidied tidy(Approximation resolved, double tolerance, double noise,
                          std::span<const Path* const> sources, const Limits& limits);

}  // namespace cubist::area
