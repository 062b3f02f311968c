#include "normalise/areas.hpp"

#include "cubist/path/measure.hpp"
#include "normalise/area/combine.hpp"
#include "normalise/curve_steps.hpp"
#include "normalise/stroke/nodes.hpp"
#include "normalise/stroke/stroke.hpp"

#include <cmath>

namespace cubist {
namespace {

/// Curves other than circles become many short arcs in a stroke, which are worth merging.
bool has_free_curves(const Path& path) {
    for (const Segment& segment : path.segments()) {
        const auto* arc = std::get_if<Arc>(&segment);
        if (arc != nullptr ? !arc->is_circular() : !std::holds_alternative<Line>(segment))
            return true;
    }
    return false;
}

Path tidied(area::Tidied area, Budget& budget, Warnings* warnings) {
    budget.keep_ink(area.thinnest_ink, warnings);
    return budget.spend(std::move(area.outline));
}

Path without_overlaps(const Path& placed, const NormaliseOptions& options, Budget& budget,
                      Warnings* warnings) {
    const bool last_to_spend = placed.count(Verb::arc) == 0 && options.simplify == Simplify::none &&
                               !options.thin && is_cubic(options.to);
    const double tolerance = budget.left() * (last_to_spend ? only_step_share : tidying_share);
    return tidied(
        area::without_overlaps({placed, options.fill_rule}, tolerance, options.limits, warnings),
        budget, warnings);
}

/// `path` is as the stroke is drawn on it, and `placed` is transformed.
Path swept(const Path& path, Path placed, const NormaliseOptions& options, Budget& budget,
           Warnings* warnings) {
    const StrokeStyle style = options.stroke.value_or(StrokeStyle{});
    const Limits& limits = options.limits;
    const double whole = budget.left();
    const double for_arcs =
        sweep_share * whole / (options.outline_strokes && options.offset != 0 ? 2 : 1);
    const auto noise_around = [&](const Path& centre, double reach, double scale) {
        return area::noise_for(bounds(centre).grown(reach), tidying_share * whole / scale);
    };

    if (options.outline_strokes) {
        require_valid(style, limits);
        const double scale = options.transform.max_scale();
        const double noise = std::min(noise_around(path, style.width / 2, scale), style.width / 16);
        Approximation painted = sweep_stroke(path, style, {for_arcs / scale, noise, limits});
        placed = budget.spend(
            {transformed(std::move(painted.path), options.transform), scale * painted.error_bound});
        if (options.transform.determinant() < 0) placed = reversed(placed);
    }
    const auto tidy_up = [&](const Path& area) {
        const double noise = noise_around(area, 0, 1);
        Path joined = budget.spend(join_collinear_lines(area, noise));
        return tidied(area::tidy({std::move(joined)}, tidying_share * whole, noise, {}, limits),
                      budget, warnings);
    };
    if (options.offset == 0) return tidy_up(placed);

    const FillRule rule = options.outline_strokes ? FillRule::nonzero : options.fill_rule;
    const area::Boundary source =
        area::boundary_of({placed, rule}, noise_around(placed, 0, 1), limits, warnings);
    const double noise = noise_around(placed, std::max(0.0, options.offset), 1);
    const double unspent = budget.left();
    placed = tidy_up(
        budget.spend(sweep_offset(source, options.offset, style, {for_arcs, noise, limits})));
    if (style.join == LineJoin::round)
        require_clearance(placed, source, std::abs(options.offset) - (unspent - budget.left()));
    return placed;
}

}  // namespace

Approximation normalise_area(const Path& path, const NormaliseOptions& options,
                             Warnings* warnings) {
    if (!std::isfinite(options.offset)) throw Error("the offset is not a finite number");
    const double scale = options.transform.max_scale();
    Path placed = transformed(path, options.transform);
    NormaliseOptions rest = options;
    const double stroke_width =
        options.outline_strokes ? options.stroke.value_or(StrokeStyle{}).width : 0;
    const double spread = stroke_width * scale + 2 * std::max(0.0, options.offset);
    if (spread > 0 && rest.relative_tolerance)
        rest.tolerance = given_tolerance(options, bounds(placed).larger_side() + spread);
    if (!rest.tolerance && spread > 0)
        rest.tolerance = default_tolerance(
            tolerance_for_size(bounds(placed).larger_side() + spread), options, warnings);
    Budget budget({&placed, 1}, rest);
    rest.fill_rule = FillRule::nonzero;
    rest.stroke.reset();

    if (!options.outline_strokes && options.offset == 0)
        return run_curve_steps(without_overlaps(placed, options, budget, warnings), rest, budget,
                               warnings);
    if (options.transform.determinant() == 0) return {};
    if (rest.simplify == Simplify::none && has_free_curves(path)) rest.simplify = Simplify::extrema;
    placed = swept(path, std::move(placed), options, budget, warnings);
    if (rest.simplify != Simplify::fewest && rest.to != Target::arcs)
        placed = with_nodes_at_extrema(placed, budget.tolerance());
    return run_curve_steps(std::move(placed), rest, budget, warnings);
}

}  // namespace cubist
