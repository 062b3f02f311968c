#include "normalise/curve_steps.hpp"

#include "normalise/canonical.hpp"
#include "normalise/fit/arcs.hpp"
#include "normalise/fit/flatten.hpp"
#include "normalise/fit/masters.hpp"
#include "normalise/fit/quadratics.hpp"
#include "normalise/fit/simplify.hpp"
#include "normalise/fit/subdivide.hpp"
#include "normalise/fit/thin.hpp"
#include "normalise/fit/to_arcs.hpp"
#include "path/rebuild.hpp"

#include <type_traits>
#include <utility>

namespace cubist {
namespace {

/// Raises quadratics to cubics, and lines too, as far as the target asks.
template <class AnyCurve>
void add_elevated(const AnyCurve& curve, Target target, PathBuilder& out) {
    if constexpr (!std::is_same_v<AnyCurve, Arc>) {
        if (target == Target::cubic_only || (target == Target::cubic && curve.degree() == 2)) {
            out.add(to_cubic(curve));
            return;
        }
    }
    out.add(curve);
}

Path elevate(Path path, Target target) {
    if (target != Target::cubic_only &&
        (target != Target::cubic || path.count(Verb::quadratic) == 0))
        return path;
    return rebuild(path,
                   [=](const auto& curve, PathBuilder& out) { add_elevated(curve, target, out); });
}

/// The steps that replace curves with other curves, for one path or for compatible masters.
std::vector<Path> refit(std::vector<Path> masters, const NormaliseOptions& options,
                        Budget& budget) {
    const bool to_quadratic = options.to == Target::quadratic;
    if (options.simplify != Simplify::none && budget.left() > 0) {
        const double share = to_quadratic ? merge_share : 1;
        masters = budget.spend(simplify(masters, share * budget.left(),
                                        {.keep_extrema = options.simplify == Simplify::extrema}));
    }
    if (to_quadratic) masters = budget.spend(to_quadratics(masters, budget.left(), options.limits));
    return masters;
}

/// Every step that replaces curves. Arcs get `arc_share` of what is left of the budget.
Path approximate(Path path, double arc_share, const NormaliseOptions& options, Budget& budget,
                 double end_angle) {
    if (options.to == Target::arcs)
        return budget.spend(to_arcs(path, budget.left(), end_angle, options));
    if (path.count(Verb::arc) != 0)
        path = budget.spend(
            convert_arcs(path, arc_share * budget.left(), options.arc_fit, options.limits));
    if (options.to == Target::lines) {
        // Lines have neither extrema nor inflections, so those are found on the curves.
        path = subdivide(std::move(path),
                         {.split_at_extrema = options.split_at_extrema,
                          .split_at_inflections = options.split_at_inflections},
                         budget.rounding_reach());
        return budget.spend(flatten(path, budget.left(), options, end_angle));
    }
    if (options.simplify == Simplify::none && options.to != Target::quadratic) return path;
    // Nodes at extrema that exist before the merging cost fewer segments than ones added after.
    if (options.split_at_extrema && options.simplify == Simplify::extrema)
        path = subdivide(std::move(path), {.split_at_extrema = true}, budget.rounding_reach());
    std::vector<Path> masters;
    masters.push_back(std::move(path));  // A braced list would copy it.
    return std::move(refit(std::move(masters), options, budget).front());
}

}  // namespace

Approximation run_curve_steps(Path path, const NormaliseOptions& options, Budget& budget,
                              Warnings* warnings, double end_angle) {
    // First, so that how the outline was stored cannot show in the choices of later steps.
    const bool canonical = options.canonical && may_rearrange(options.stroke, warnings);
    if (canonical) path = arrange(orient(path, options.fill_rule, warnings), options.stroke);
    if (options.thin && budget.left() > 0) {
        const bool has_only_lines =
            path.count(Verb::arc) + path.count(Verb::quadratic) + path.count(Verb::cubic) == 0;
        path = budget.spend(thin(path, (has_only_lines ? 1 : thin_share) * budget.left()));
    }

    if (path.count(Verb::arc) == 0 || options.simplify == Simplify::none || !is_cubic(options.to)) {
        path = approximate(std::move(path), is_cubic(options.to) ? 1 : fine_share, options, budget,
                           end_angle);
    } else {
        // Finely converted arcs may merge with their neighbours, but may also end as more cubics.
        Budget coarse_budget = budget;
        Path coarse = approximate(path, 1, options, coarse_budget, end_angle);
        path = approximate(std::move(path), fine_share, options, budget, end_angle);
        if (coarse.verbs().size() <= path.verbs().size()) {
            path = std::move(coarse);
            budget = coarse_budget;
        }
    }
    path = elevate(std::move(path), options.to);
    // Arcs have their nodes at the source's extrema, and their own may lie just beside those.
    path = options.to == Target::arcs
               ? subdivide(std::move(path),
                           {.max_length = options.max_length, .limits = options.limits},
                           budget.rounding_reach())
               : subdivide(std::move(path), options, budget.rounding_reach());

    Approximation result = budget.finish(std::move(path), warnings);
    // Rounding can leave a segment without length, another node lowest, or a sliver turned over.
    if (canonical)
        result.path =
            arrange(budget.rounding_reach() > 0 ? orient(result.path, options.fill_rule, nullptr)
                                                : result.path,
                    options.stroke);
    return result;
}

std::vector<Path> run_curve_steps(std::vector<Path> masters, const NormaliseOptions& options,
                                  Budget& budget) {
    // Going through their aligned segments gives all the same closing lines.
    const auto copy = [&](const MasterContour& contour, std::span<PathBuilder> out) {
        for (std::size_t m = 0; m < out.size(); ++m)
            for (const Segment& segment : contour[m])
                std::visit([&](const auto& curve) { add_elevated(curve, options.to, out[m]); },
                           segment);
    };
    return rebuild_masters(refit(std::move(masters), options, budget), copy);
}

}  // namespace cubist
