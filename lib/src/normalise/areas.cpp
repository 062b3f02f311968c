#include "normalise/areas.hpp"

#include "cubist/normalise/combine.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/collinear.hpp"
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

/// The area, grown or shrunk by the stroke of its own boundary.
Path offset(const Path& area, const NormaliseOptions& options, double step, Budget& budget) {
    StrokeStyle rim = options.stroke.value_or(StrokeStyle{});
    rim.width = 2 * std::abs(options.offset);
    rim.dashes.clear();
    const Path band = budget.spend(sweep_stroke(area, rim, step, options.limits));
    return budget.spend(combine({area}, options.offset > 0 ? Operation::unite : Operation::subtract,
                                {band}, step, options.limits));
}

}  // namespace

Approximation normalise_area(const Path& path, const NormaliseOptions& options,
                             Warnings* warnings) {
    if (!std::isfinite(options.offset)) throw Error("the offset is not a finite number");
    const StrokeStyle style = options.stroke.value_or(StrokeStyle{});
    const double scale = options.transform.max_scale();
    Path placed = transformed(path, options.transform);
    NormaliseOptions rest = options;
    const double spread =
        (options.outline_strokes ? style.width * scale : 0) + 2 * std::max(0.0, options.offset);
    if (!rest.tolerance && spread > 0)
        rest.tolerance = tolerance_for_size(bounds(placed).larger_side() + spread);
    Budget budget({&placed, 1}, rest);

    const bool sweeps = options.outline_strokes || options.offset != 0;
    if (sweeps && rest.simplify == Simplify::none && has_free_curves(path))
        rest.simplify = Simplify::fewest;
    const bool last_to_spend = !sweeps && path.count(Verb::arc) == 0 &&
                               options.simplify == Simplify::none && is_cubic(options.to);
    const double step = budget.left() * (last_to_spend         ? 0.9
                                         : options.offset != 0 ? 1.0 / 8
                                                               : 0.25);

    if (options.outline_strokes) {
        if (!(scale > 0)) return {};
        Approximation swept = sweep_stroke(path, style, step / scale, options.limits);
        placed = budget.spend(
            {transformed(std::move(swept.path), options.transform), swept.error_bound * scale});
    }
    const Path nothing;
    placed = budget.spend(
        combine({placed, options.outline_strokes ? FillRule::nonzero : options.fill_rule},
                Operation::unite, {nothing}, step, options.limits));
    if (options.offset != 0) placed = offset(placed, options, step, budget);
    if (sweeps)
        placed =
            budget.spend(join_collinear_lines(placed));  // Miters and square caps continue a side.

    rest.fill_rule = FillRule::nonzero;
    rest.stroke.reset();
    return normalise_within(std::move(placed), rest, budget, warnings);
}

}  // namespace cubist
