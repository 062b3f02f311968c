#pragma once

#include "cubist/base/export.hpp"
#include "cubist/normalise/normalise.hpp"

#include <array>
#include <optional>
#include <span>

// Every default tolerance, and every share of a tolerance that a step may spend.
namespace cubist {

/// The default tolerance for a drawing of this size.
constexpr double tolerance_for_size(double larger_side) {
    return larger_side / 4000;
}

/// The default tolerance for a font's glyphs.
constexpr double tolerance_for_em(double units_per_em) {
    return units_per_em / 1000;
}

CUBIST_EXPORT_BEGIN
/// `usual`, or less if the options outline a stroke whose width would otherwise vary by a tenth.
[[nodiscard]] double default_tolerance(double usual, const NormaliseOptions& options,
                                       Warnings* warnings);
CUBIST_EXPORT_END

/// The tolerance that any kind of options gives to a drawing or an em of this size, if it gives
/// one.
[[nodiscard]] std::optional<double> given_tolerance(const auto& options, double size) {
    if (options.tolerance || !options.relative_tolerance) return options.tolerance;
    return *options.relative_tolerance * (size > 0 ? size : 1);
}

/// What rounding may spend, unless a precision is given.
inline constexpr double rounding_share = 0.1;
/// A given precision may spend up to so much. Beyond that the steps get their share regardless.
inline constexpr double largest_rounding_share = 0.9;
inline constexpr double share_beside_coarse_rounding = 0.5;
/// For arcs and other curves whose cubics are only the input of another step.
inline constexpr double fine_share = 1.0 / 16;
/// For merging before a conversion to quadratics.
inline constexpr double merge_share = 0.25;
/// For the circular arcs that stand in for curves in a stroke or an offset.
inline constexpr double sweep_share = 0.25;
/// Of that, for the cubics that first stand in for an ellipse.
inline constexpr double ellipse_share = 1.0 / 8;
/// For resolving and tidying an area, and the same where no lossy step follows.
inline constexpr double tidying_share = 0.25;
inline constexpr double only_step_share = 0.9;
/// Of what tidying has: the widest gap that closes, and the longest stub that goes.
inline constexpr double gap_share = 0.55;
inline constexpr double stub_share = 0.3;
/// Of a font's default tolerance, for a synthetic bold.
inline constexpr double synthesis_share = 0.1;
/// For freeing glyphs of their overlaps before they are stroked or joined.
inline constexpr double lettering_share = 1.0 / 8;
/// In a document: for a stroke or an offset that more work on the area follows, and for each clip.
inline constexpr double early_step_share = 0.5;
inline constexpr double clip_share = 1.0 / 64;
/// For the shapes of a silhouette before they are united, and for each cut among them.
inline constexpr double silhouette_shape_share = 0.3;
inline constexpr double silhouette_cut_share = 1.0 / 1024;
/// For those shapes together with what is left standing out of the page.
inline constexpr double silhouette_overhang_share = 0.5;
/// For trimming a shape that is far larger than the page, whose coordinates are less precise.
inline constexpr double silhouette_trim_share = 0.25;
/// Of the usual tolerance, the least to which thin strokes lower a silhouette's. Its cuts need
/// room.
inline constexpr double least_silhouette_share = 1.0 / 256;
/// The tolerances that are tried in turn to keep the paint of a stroke that stays one.
inline constexpr std::array kept_stroke_shares{1.0, 1.0 / 4, 1.0 / 16, 1.0 / 64};

/// For the cubics that stand in for an arc in a proof, and for the digits of a radius.
inline constexpr double proven_arc_share = 1.0 / 128;
inline constexpr double radius_share = 1.0 / 64;
/// The longest line that is no piece of its own among arcs.
inline constexpr double speck_line_share = 1.0 / 8;
/// For joining loose lines: how far an end may move, and how far a line may lie from its repeat.
inline constexpr double joined_end_share = 0.5;
inline constexpr double repeat_share = 0.25;

/// For dropping the nodes of polylines, if another lossy step follows.
inline constexpr double thin_share = 0.5;

// In minifying.
/// The tolerances that are tried in turn, until a stroke keeps its caps, joins and dashes.
inline constexpr std::array minified_shares{1.0, 1.0 / 2, 1.0 / 8};
/// For the cubics that stand in for an arc in a proof.
inline constexpr double minified_arc_share = 1.0 / 64;
/// For thinning a long polyline before curves are fitted to it.
inline constexpr double thinning_share = 1.0 / 6;
/// For the node of a cap or a join. The rest is for its turning.
inline constexpr double held_node_share = 0.7;
/// The least that thin ink lowers the tolerance to. A contour whose perimeter is no more than so
/// many tolerances is a speck, and does not lower it.
inline constexpr double least_thin_share = 1.0 / 4;
inline constexpr double speck_perimeter = 16;
/// Of a shared edge: how far its copies may differ, how far the result may lie from one of them,
/// and what single precision may add. Each coordinate of a junction moves by the last.
inline constexpr double seam_gap_share = 1.0 / 16;
inline constexpr double seam_fit_share = 13.0 / 16;
inline constexpr double seam_drift_share = 1.0 / 8;
inline constexpr double seam_place_share = 0.5;

/// Of what is left, for the place of a `use` and for the translation in a transform.
inline constexpr double use_place_share = 0.6;
inline constexpr double translation_share = 1.0 / 8;
/// For each number of a rectangle, a circle or an ellipse.
inline constexpr double shape_number_share = 1.0 / 3;

/// For the arcs of a path on a page of a PDF, in points.
inline constexpr double page_tolerance = 0.001;

/// The least tolerance that any outline can meet in whole units: a node may have to move by √½.
inline constexpr double least_grid_tolerance = 0.75;
/// What removing overlaps may spend when a whole font is converted.
inline constexpr double font_overlap_share = 0.2;

/// For interpolating a designspace's masters in place of the font's own deltas.
inline constexpr double masters_share = 0.1;
/// For an icon's silhouette or its layers, before they are fitted to whole units.
inline constexpr double icon_drawing_share = 1.0 / 8;

/// The least tolerance for a font in whole units.
constexpr double least_font_tolerance(bool removes_overlaps) {
    return least_grid_tolerance / (removes_overlaps ? 1 - font_overlap_share : 1);
}

CUBIST_EXPORT_BEGIN
/// The fewest decimals that spend no more than their share of the tolerance.
[[nodiscard]] std::optional<int> decimals_for(double tolerance);
[[nodiscard]] Path rounded_to(Path path, int decimals);
CUBIST_EXPORT_END

/// The tolerance of one conversion: what rounding needs is set aside, the lossy steps share the
/// rest, and their bounds add up by the triangle inequality.
class Budget {
public:
    /// Checks the options and the range of the coordinates. `paths` are already transformed.
    Budget(std::span<const Path> paths, const NormaliseOptions& options);

    [[nodiscard]] double tolerance() const { return tolerance_; }
    /// What the next lossy step may spend. Throws if doubles cannot resolve that.
    [[nodiscard]] double left() const;
    /// The furthest that rounding can move a point.
    [[nodiscard]] double rounding_reach() const { return rounding_reach_; }

    /// Takes the decimals that ink so thin needs, or warns if they were given.
    void keep_ink(double width, Warnings* warnings);

    /// Books a step's bound and returns its path.
    [[nodiscard]] Path spend(Approximation step);
    /// The same for masters, which share the largest of their bounds.
    [[nodiscard]] std::vector<Path> spend(std::vector<Approximation> steps);
    /// Rounds the path, and returns it with the sum of all bounds.
    [[nodiscard]] Approximation finish(Path path, Warnings* warnings) const;

private:
    double tolerance_ = 0;
    double margin_ = 0;
    std::optional<int> decimals_;
    bool decimals_are_given_ = false;
    bool has_arcs_ = false;  // The result.
    double rounding_reach_ = 0;
    double for_steps_ = 0;
    double spent_ = 0;
};

}  // namespace cubist
