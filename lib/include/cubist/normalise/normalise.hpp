#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/limits.hpp"
#include "cubist/curve/affine.hpp"
#include "cubist/curve/circle.hpp"
#include "cubist/path/path.hpp"

#include <optional>

namespace cubist {

/// A path that stands in for another, and how far from it it can be.
struct Approximation {
    Path path;
    double error_bound = 0;  ///< Proven two-sided Hausdorff distance.
};

/// The kinds of segment in a result.
enum class Target {
    cubic,       ///< Cubics and lines.
    cubic_only,  ///< Lines become cubics too.
};

struct NormaliseOptions {
    /// How far the result may lie from the transformed input, all steps and rounding together.
    /// By default 1/4000 of the larger side of the path's box or of a document's `viewBox`, and
    /// 1/1000 of a font's em.
    std::optional<double> tolerance{};
    Target to = Target::cubic;
    /// Applied first, so that the tolerance holds in the result's coordinates.
    Affine transform{};
    ArcFit arc_fit = ArcFit::midpoint;

    bool split_at_extrema = false;
    bool split_at_inflections = false;
    /// Longer segments are split into the fewest pieces of equal length that fit.
    std::optional<double> max_length{};

    /// Rounds to the fewest decimals that spend at most a tenth of the tolerance.
    bool round = false;
    /// Rounds to so many decimals instead, with a warning if that breaks the tolerance.
    std::optional<int> precision{};

    Limits limits{};
};

/// Converts a path. Exact steps spend none of the tolerance, and the bound covers all others.
/// Throws if an option is out of range, or if doubles or the limits cannot meet the tolerance.
[[nodiscard]] Approximation normalise(Path path, const NormaliseOptions& options = {},
                                      Warnings* warnings = nullptr);

}  // namespace cubist
