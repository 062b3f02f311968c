// A contour is cut into smooth runs at the nodes that must stay. In each run, the fewest cubics are
// a shortest path over its nodes, whose edges are the stretches that one proven cubic can replace.

#include "normalise/fit/simplify.hpp"

#include "base/checkpoint.hpp"
#include "normalise/fit/cubic_fit.hpp"
#include "normalise/fit/fewest_steps.hpp"
#include "normalise/fit/joins.hpp"
#include "normalise/fit/masters.hpp"
#include "normalise/fit/mix_proof.hpp"
#include "normalise/fit/proof.hpp"
#include "normalise/fit/snapping.hpp"
#include "path/cubics.hpp"

#include <algorithm>

namespace cubist {
namespace {

/// Marks the nodes of a smooth run at which it turns back along one axis. Where it turns inside a
/// curve, the outermost node stands for that. A level stretch in a steady rise is no turn.
void mark_turning_points(std::span<const Segment> run, double Point::*axis, std::span<char> stays) {
    double heading = 0;
    std::size_t level_from = 0;
    for (std::size_t i = 0; i < run.size(); ++i) {
        const double rise = end_of(run[i]).*axis - start_of(run[i]).*axis;
        if (rise * heading < 0) stays[level_from] = stays[i] = 1;
        if (rise != 0) {
            heading = rise;
            level_from = i + 1;
        }
        if (i == 0 || tangent_at(run[i], 0).*axis != 0) continue;
        // A node with a level tangent may be a turning point even though its neighbours are not.
        const double node = start_of(run[i]).*axis;
        if ((point_at(run[i - 1], 0.75).*axis - node) * (point_at(run[i], 0.25).*axis - node) > 0)
            stays[i] = 1;
    }
}

class Simplifier {
public:
    Simplifier(std::size_t masters, double tolerance, MergeRules rules)
        : tolerance_(tolerance), rules_(rules), bound_(rules.known_bound), runs_(masters),
          fitters_(masters) {}

    [[nodiscard]] double bound() const { return bound_; }

    void add(const MasterContour& contour, std::span<PathBuilder> out) {
        const std::size_t count = contour[0].size();
        if (rules_.on_grid) out[0].move_to(on_grid(out[0].position()));
        find_fixed_nodes(contour);
        for (std::size_t first = 0, last = 1; first < count; first = last++) {
            while (last < count && stays_[last] == 0)
                ++last;
            if (last - first > 1) take_run(contour, first, last);
            emit(contour, first,
                 steps_.find(last - first, [this](std::size_t from,
                                                  std::size_t to) { return connect(from, to); }),
                 out);
        }
    }

private:
    void find_fixed_nodes(const MasterContour& contour) {
        stays_.assign(contour[0].size() + 1, 0);
        for (std::size_t i = 0; i < contour[0].size() && !rules_.fixed_nodes.empty(); ++i)
            if (std::ranges::count(rules_.fixed_nodes, start_of(contour[0][i])) != 0) stays_[i] = 1;
        for (const std::span<const Segment> segments : contour) {
            for (std::size_t first = 0, last = 1; first < segments.size(); first = last++) {
                last = end_of_smooth_run(segments, first, tolerance_);
                stays_[last] = 1;
                if (!rules_.keep_extrema || last - first == 1) continue;
                for (const auto axis : {&Point::x, &Point::y})
                    mark_turning_points(segments.subspan(first, last - first), axis,
                                        std::span(stays_).subspan(first));
            }
        }
    }

    [[nodiscard]] std::span<const Cubic> part(std::size_t master, std::size_t from,
                                              std::size_t to) const {
        return std::span(runs_[master]).subspan(from, to - from);
    }

    /// A bound below this would not show in the result's.
    [[nodiscard]] double enough() const { return std::max(bound_, negligible_share * tolerance_); }

    [[nodiscard]] std::optional<ProvenCubic> proven_fit(std::size_t master, std::size_t from,
                                                        std::size_t to, double enough) {
        const std::span<const Cubic> run = part(master, from, to);
        for (const bool dense : {false, true}) {
            const std::optional<Cubic> cubic = fitters_[master].fit(from, to, tolerance_, dense);
            if (!cubic) break;
            if (rules_.on_grid) {
                if (const auto snapped = snap_cubic(*cubic, run, tolerance_, enough))
                    return snapped;
            } else if (const auto bound = prove_distance(run, {&*cubic, 1}, tolerance_, enough)) {
                return ProvenCubic{*cubic, *bound};
            }
        }
        return std::nullopt;
    }

    /// `cubics` has one for each master.
    [[nodiscard]] std::optional<double> prove(std::size_t from, std::size_t to,
                                              std::span<const Cubic> cubics, double enough) const {
        if (cubics.size() == 1)
            return prove_distance(part(0, from, to), cubics, tolerance_, enough);
        std::vector<RunPair> masters;
        for (std::size_t m = 0; m < cubics.size(); ++m)
            masters.push_back({{part(m, from, to).begin(), part(m, from, to).end()}, {cubics[m]}});
        return prove_for_every_mix(masters, tolerance_, enough);
    }

    /// Records one cubic as the way from `from` to `to`, if every mix of the masters has one.
    bool connect(std::size_t from, std::size_t to) {
        checkpoint();
        // A cubic for the whole run is sure to be used, so its bound is made tight at once.
        const bool is_final = runs_.size() == 1 && to - from == runs_[0].size();
        std::optional<double> bound;
        found_.clear();
        for (std::size_t m = 0; m < runs_.size(); ++m) {
            const auto fit = proven_fit(m, from, to, is_final ? enough() : tolerance_);
            if (!fit) return false;
            found_.push_back(fit->cubic);
            bound = fit->error_bound;
        }
        if (found_.size() > 1) bound = prove(from, to, found_, tolerance_);
        if (!bound) return false;
        if (is_final) bound_ = std::max(bound_, *bound);
        bounds_[to] = *bound;
        std::ranges::copy(found_, &cubics_[to * runs_.size()]);
        return true;
    }

    void take_run(const MasterContour& contour, std::size_t first, std::size_t last) {
        const std::size_t count = last - first;
        for (std::size_t m = 0; m < runs_.size(); ++m) {
            runs_[m].clear();
            for (std::size_t i = first; i < last; ++i)
                runs_[m].push_back(as_cubic(contour[m][i]));
            fitters_[m].set_run(runs_[m]);
        }
        cubics_.resize((count + 1) * runs_.size());
        bounds_.resize(count + 1);
    }

    void emit(const MasterContour& contour, std::size_t first, std::span<const std::size_t> nodes,
              std::span<PathBuilder> out) {
        for (std::size_t k = 1; k < nodes.size(); ++k) {
            const std::size_t from = nodes[k - 1];
            const std::size_t to = nodes[k];
            if (to - from > 1) {
                const std::span cubics = std::span(cubics_).subspan(to * out.size(), out.size());
                for (std::size_t m = 0; m < out.size(); ++m)
                    out[m].add(cubics[m]);
                // It is proven within the tolerance already; this is for a tight figure.
                if (bounds_[to] > bound_)
                    bound_ =
                        std::max(bound_, prove(from, to, cubics, enough()).value_or(bounds_[to]));
            } else if (rules_.on_grid) {
                bound_ = add_on_grid(contour[0][first + from], tolerance_, bound_, out[0]);
            } else {
                for (std::size_t m = 0; m < out.size(); ++m)
                    out[m].add(contour[m][first + from]);
            }
        }
    }

    double tolerance_;
    MergeRules rules_;
    double bound_;

    // For the contour and the run in hand. They are kept only to save allocations.
    std::vector<char> stays_;
    std::vector<std::vector<Cubic>> runs_;
    std::vector<CubicFitter> fitters_;
    FewestSteps steps_;
    std::vector<Cubic> cubics_;   // The last of the way to each node, for each master.
    std::vector<double> bounds_;  // And its bound.
    std::vector<Cubic> found_;
};

}  // namespace

std::vector<Approximation> simplify(std::span<const Path> masters, double tolerance,
                                    MergeRules rules) {
    Simplifier simplifier(masters.size(), tolerance, rules);
    std::vector<Path> paths =
        rebuild_masters(masters, [&](const MasterContour& contour, std::span<PathBuilder> out) {
            simplifier.add(contour, out);
        });
    return with_bound(std::move(paths), simplifier.bound());
}

}  // namespace cubist
