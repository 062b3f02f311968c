#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/base/limits.hpp"
#include "cubist/curve/affine.hpp"
#include "cubist/curve/box.hpp"
#include "cubist/curve/circle.hpp"
#include "cubist/path/path.hpp"
#include "cubist/path/style.hpp"

#include <optional>
#include <span>
#include <string>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A path that stands in for another, and how far from it it can be.
struct Approximation {
    Path path;
    /// Proven two-sided Hausdorff distance: between the curves, or between the filled areas where
    /// overlaps, strokes or offsets were resolved. docs/error-bounds.md has each case.
    double error_bound = 0;
};

/// The kinds of segment in a result.
enum class Target {
    cubic,       ///< Cubics and lines.
    cubic_only,  ///< Lines become cubics too.
    quadratic,   ///< Lines, and splines whose inner nodes are midway between their handles.
    lines,       ///< A polygon whose vertices lie on the curves.
    arcs,        ///< Lines and circular arcs, which meet within 2° where the source is smooth.
};

/// Whether smooth runs of curves are merged into fewer cubics. Corners and lines always stay.
enum class Simplify {
    none,
    extrema,  ///< Nodes stay where the outline turns back in x or in y.
    fewest,
};

/// Whether a document becomes one filled path.
enum class Silhouette {
    none,
    all,   ///< Of everything that is painted.
    dark,  ///< Light paint erases what lies under it.
};

struct NormaliseOptions {
    /// How far the result may lie from the transformed input, all steps and rounding together.
    /// By default 1/4000 of the larger side of the path's box or of a document's `viewBox`, and
    /// 1/1000 of a font's em; and no more than 1/20 of the width of a stroke that is outlined.
    std::optional<double> tolerance{};
    Target to = Target::cubic;
    /// Applied first, so that the tolerance holds in the result's coordinates.
    Affine transform{};
    ArcFit arc_fit = ArcFit::midpoint;
    Simplify simplify = Simplify::none;

    bool split_at_extrema = false;
    bool split_at_inflections = false;
    /// Longer segments are split into the fewest pieces of equal length that fit.
    std::optional<double> max_length{};

    /// Gives contours a direction by their nesting, a fixed start and a fixed order, and drops
    /// what has no length. The area filled under `fill_rule` stays the same.
    bool canonical = false;
    FillRule fill_rule = FillRule::nonzero;
    /// The stroke that the path is drawn with, if any. Its caps and joins are kept in place, and so
    /// are its dashes, or a warning says that they are not.
    std::optional<StrokeStyle> stroke{};
    /// Replaces the path with the outline of its stroke, which is drawn before the transform.
    bool outline_strokes = false;
    /// Gives contours that do not cross and cover the filled area once, outer ones positive.
    bool remove_overlaps = false;
    /// Grows the filled area by this distance, or shrinks it if negative. Corners stay sharp as far
    /// as the stroke's join and miter limit say.
    double offset = 0;
    /// In a document, cuts clip paths into the filled shapes.
    bool apply_clips = false;

    /// Rounds to the fewest decimals that spend at most a tenth of the tolerance.
    bool round = false;
    /// Rounds to so many decimals instead, with a warning if that breaks the tolerance.
    std::optional<int> precision{};

    Limits limits{};

    // For a document.
    Silhouette silhouette = Silhouette::none;
    /// Strokes are a tool's paths: `apply_clips` cuts them, and `offset` moves the closed ones,
    /// holes inwards.
    bool centre_lines = false;

    /// The tolerance as a share of the larger side or of the em, if `tolerance` is not given.
    std::optional<double> relative_tolerance{};
    /// Drops the nodes between lines that the tolerance allows.
    bool thin = false;
    /// With `centre_lines`: a list of CSS colours, such as "red, #00f". The offset then moves only
    /// the strokes that have one of them.
    std::string cut{};
};

/// What `normalise` takes for a path with these bounds: 1/4000 of their larger side.
[[nodiscard]] double default_tolerance(const Box& bounds);

/// Converts a path. Exact steps spend none of the tolerance, and the bound covers all others.
/// Throws if an option is out of range, or if doubles or the limits cannot meet the tolerance.
[[nodiscard]] Approximation normalise(Path path, const NormaliseOptions& options = {},
                                      Warnings* warnings = nullptr);

/// Converts the masters of one shape to cubics or quadratics of the same structure, so that they
/// still interpolate. The bound holds for every convex mix of the masters. Throws, naming the
/// contour and segment, if their structures differ; and for arcs and options that could not keep
/// them alike: `lines`, `arcs`, splitting, and any change to their contours.
[[nodiscard]] std::vector<Approximation> normalise_masters(std::span<const Path> masters,
                                                           const NormaliseOptions& options = {},
                                                           Warnings* warnings = nullptr);

}  // namespace cubist
CUBIST_EXPORT_END
