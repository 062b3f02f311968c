// The nodes are rounded first. Each run between those that must stay then becomes a shortest path
// whose steps are rounded and proven cubics. Beside a node that has come to kink, a step
// is fitted more closely, or forbidden, or given fractions, and the path is found again.

#include "normalise/variable/cubics.hpp"

#include "normalise/fit/fewest_steps.hpp"

#include <algorithm>
#include <map>
#include <numbers>
#include <set>

namespace cubist {
namespace {

/// What stands in for the segments from one node up to another.
struct Step {
    std::size_t from = 0;
    std::size_t to = 0;
    std::vector<VaryingPoint> handles{};
    double error_bound = 0;
    Care care = Care::plain;
};

class CubicMerger {
public:
    CubicMerger(const SampledContour& contour, double tolerance)
        : contour_(contour), source_(contour.source()), space_(contour.space()),
          tolerance_(tolerance) {
        for (const VaryingSegment& segment : source_)
            nodes_.push_back(rounded_node(segment.start));
    }

    FittedContour run() {
        std::vector<std::size_t> fixed;
        for (std::size_t node = 0; node < contour_.size(); ++node)
            if (must_stay(node)) fixed.push_back(node);
        if (fixed.empty()) fixed.push_back(0);
        fixed.push_back(fixed[0] + contour_.size());
        for (;;) {
            std::vector<const Step*> steps;
            for (std::size_t k = 1; k < fixed.size(); ++k)
                plan(fixed[k - 1], fixed[k], steps);
            FittedContour result;
            for (const Step* const step : steps) {
                result.contour.push_back({node(step->from), step->handles});
                result.error_bound = std::max(result.error_bound, step->error_bound);
            }
            if (!mend_kinks(steps, result.contour)) return result;
        }
    }

private:
    using Key = std::pair<std::size_t, std::size_t>;

    [[nodiscard]] const VaryingPoint& node(std::size_t i) const {
        return nodes_[i % nodes_.size()];
    }

    /// Each coordinate by itself, so that nodes that share one still do.
    [[nodiscard]] VaryingPoint rounded_node(const VaryingPoint& exact) const {
        const double most = 0.99 * tolerance_ / std::numbers::sqrt2;
        Point grain{1, 1};
        for (const auto axis : {&Point::x, &Point::y}) {
            for (; grain.*axis > finest_grain; grain.*axis /= 2) {
                VaryingPoint error = contour_.solver().rounded(exact, grain) - exact;
                for (Point& layer : error.layers)
                    layer = {layer.*axis, 0};
                if (space_.reach_of(error) <= most) break;
            }
        }
        return contour_.solver().rounded(exact, grain);
    }

    [[nodiscard]] bool must_stay(std::size_t node) const {
        const std::size_t count = contour_.size();
        if (contour_.is_corner(node) || contour_.is_line(node) ||
            contour_.is_line(node + count - 1))
            return true;
        const VaryingSegment& before = source_[(node + count - 1) % count];
        const Point here = source_[node].start.layers[0];
        const Point back = before.start.layers[0] - here;
        const Point ahead = source_[(node + 1) % count].start.layers[0] - here;
        const Point in = before.handles.back().layers[0] - here;
        const Point out = source_[node].handles[0].layers[0] - here;
        const bool turns_in_x = in.x == 0 && out.x == 0 && back.x * ahead.x > 0;
        const bool turns_in_y = in.y == 0 && out.y == 0 && back.y * ahead.y > 0;
        return turns_in_x || turns_in_y;
    }

    void plan(std::size_t first, std::size_t last, std::vector<const Step*>& steps) {
        const std::span<const std::size_t> nodes =
            search_.find(last - first, [&](std::size_t from, std::size_t to) {
                return step_for(first + from, first + to).has_value();
            });
        for (std::size_t k = 1; k < nodes.size(); ++k)
            if (const std::optional<Step>& step = step_for(first + nodes[k - 1], first + nodes[k]))
                steps.push_back(&*step);
    }

    /// There is always one between neighbours.
    const std::optional<Step>& step_for(std::size_t from, std::size_t to) {
        const auto [entry, is_new] = steps_.try_emplace({from, to});
        if (is_new) entry->second = to - from > 1 ? fitted(from, to) : elevated(from, 1);
        return entry->second;
    }

    [[nodiscard]] std::optional<Step> proven(Step step) const {
        const std::optional<double> bound = prove_everywhere(
            space_, run_of(source_, step.from, step.to - step.from),
            {node(step.from), step.handles[0], step.handles[1], node(step.to)}, tolerance_);
        if (!bound) return std::nullopt;
        step.error_bound = *bound;
        return step;
    }

    [[nodiscard]] std::optional<Step> fitted(std::size_t from, std::size_t to,
                                             Care care = Care::plain) const {
        Step step{from, to, contour_.fit(from, to, node(from), node(to), {}, tolerance_, care), 0,
                  care};
        if (step.handles.empty()) return std::nullopt;
        if (std::optional<Step> result = proven(std::move(step))) return result;
        return care == Care::plain ? fitted(from, to, Care::close) : std::nullopt;
    }

    /// With the coarsest grain, from `grain` down, that is within the tolerance.
    [[nodiscard]] Step elevated(std::size_t i, double grain) const {
        const VaryingRun exact = run_of(source_, i, 1);
        const VaryingPoint& start = node(i);
        const VaryingPoint& end = node(i + 1);
        if (contour_.is_line(i))
            return {i, i + 1, {}, hull_distance(space_, {exact[0], exact[3]}, {start, end})};
        for (;; grain /= 2) {
            const LayerSolver& solver = contour_.solver();
            Step step{i,
                      i + 1,
                      {start + solver.rounded(exact[1] - exact[0], {grain, grain}),
                       end + solver.rounded(exact[2] - exact[3], {grain, grain})}};
            step.error_bound =
                hull_distance(space_, exact, {start, step.handles[0], step.handles[1], end});
            if (step.error_bound <= tolerance_ || grain <= finest_grain) return step;
            if (std::optional<Step> closer = proven(step)) return *closer;
            if (grain < 1) continue;
            if (std::optional<Step> other = fitted(i, i + 1)) return *other;
        }
    }

    /// Returns whether it has changed any step.
    bool mend_kinks(std::span<const Step* const> steps, const VaryingContour& result) {
        constexpr double grain_without_kinks = 1.0 / 16;
        std::set<Key> culprits;
        for (std::size_t k = 0; k < steps.size(); ++k) {
            if (!contour_.has_new_kink(steps[k]->from, result, k)) continue;
            const std::array both{steps[(k + steps.size() - 1) % steps.size()], steps[k]};
            const Step* const first = std::ranges::max(both, {}, [&](const Step* step) {
                const bool is_merged = step->to - step->from > 1;
                return std::tuple(!mended_.contains({step->from, step->to}),
                                  is_merged && step->care == Care::plain, step->to - step->from,
                                  step->handles.size());
            });
            if (!mended_.contains({first->from, first->to}))
                culprits.emplace(first->from, first->to);
        }
        for (const auto& [from, to] : culprits) {
            std::optional<Step>& step = steps_[{from, to}];
            if (to - from == 1) {
                step = elevated(from, grain_without_kinks);
                mended_.emplace(from, to);
            } else {
                step = step && step->care == Care::plain ? fitted(from, to, Care::close)
                                                         : std::nullopt;
            }
        }
        return !culprits.empty();
    }

    const SampledContour& contour_;
    const VaryingContour& source_;
    const DesignSpace& space_;
    double tolerance_;
    std::vector<VaryingPoint> nodes_;  // Rounded.
    std::map<Key, std::optional<Step>> steps_;
    std::set<Key> mended_;  // These can be no smoother.
    FewestSteps search_;
};

}  // namespace

FittedContour merged_cubics(const SampledContour& contour, double tolerance) {
    return CubicMerger(contour, tolerance).run();
}

FittedContour elevated_cubics(const SampledContour& contour) {
    FittedContour result;
    for (std::size_t i = 0; i < contour.size(); ++i) {
        const VaryingRun run = run_of(contour.source(), i, 1);
        VaryingSegment& segment = result.contour.emplace_back(VaryingSegment{run[0]});
        if (!contour.is_line(i)) segment.handles = {run[1], run[2]};
    }
    result.contour = with_each_point(std::move(result.contour), [&](const VaryingPoint& exact) {
        VaryingPoint point = contour.solver().rounded(exact, {finest_grain, finest_grain});
        result.error_bound = std::max(result.error_bound, contour.space().reach_of(point - exact));
        return point;
    });
    return result;
}

}  // namespace cubist
