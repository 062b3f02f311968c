#pragma once

#include "cubist/base/export.hpp"
#include "cubist/normalise/normalise.hpp"

// Whole outlines on whole units, as font files store them.
CUBIST_EXPORT_BEGIN
namespace cubist {

struct GridRules {
    /// Merged cubics with nodes at extrema, or TrueType splines whose inner nodes stay midway
    /// between their handles.
    Target to = Target::cubic;
    double tolerance = 1;
    double em = 1000;  ///< What counts as a kink depends on it.
    bool split_at_extrema = false;
    bool split_at_inflections = false;
    bool keeps_apart = false;  ///< The path has no overlaps, and is to get none.
    Limits limits{};
    /// A contour that is on the grid in the right kind of curve stays as it is, but for the splits.
    bool keeps_fitting_contours = false;
    bool merges_splines = false;  ///< One spline may stand for many curves.
};

struct GridOutline {
    Approximation fitted;
    bool has_new_overlaps = false;  ///< No way was found to keep its contours apart.
};

/// Rounding is inside the tolerance, and makes no new kink wherever that can be helped. A contour
/// that is shifted by whole units gives the same result, shifted. `path` has no arcs.
[[nodiscard]] GridOutline fit_to_grid(const Path& path, const GridRules& rules);

/// The same in as few compressed bytes as can be found. A path that fits the format already stays
/// as it is, if that is shorter.
[[nodiscard]] GridOutline fit_compactly(const Path& path, GridRules rules);

}  // namespace cubist
CUBIST_EXPORT_END
