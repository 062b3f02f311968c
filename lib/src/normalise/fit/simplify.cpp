// A contour is cut into smooth runs at the nodes that must stay. In each run, the fewest cubics are
// a shortest path over its nodes, whose edges are the stretches that one proven cubic can replace.

#include "normalise/fit/simplify.hpp"

#include "normalise/fit/cubic_fit.hpp"
#include "normalise/fit/joins.hpp"
#include "normalise/fit/masters.hpp"
#include "normalise/fit/mix_proof.hpp"
#include "normalise/fit/proof.hpp"
#include "normalise/fit/snapping.hpp"
#include "path/cubics.hpp"

#include <algorithm>
#include <limits>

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
            if (last - first > 1) plan(contour, first, last);
            emit(contour, first, last, out);
        }
    }

private:
    static constexpr std::size_t unreached = std::numeric_limits<std::size_t>::max();

    /// The best way found to a node of the run.
    struct Way {
        std::size_t cubics = unreached;
        std::size_t from = 0;
    };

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

    [[nodiscard]] std::optional<Cubic> proven_fit(std::size_t master, std::size_t from,
                                                  std::size_t to) {
        for (const bool dense : {false, true}) {
            const std::optional<Cubic> cubic = fitters_[master].fit(from, to, tolerance_, dense);
            if (!cubic) break;
            if (!rules_.on_grid) {
                if (prove_distance(part(master, from, to), {&*cubic, 1}, tolerance_, tolerance_))
                    return cubic;
            } else if (const std::optional<GridCubic> snapped =
                           snap_cubic(*cubic, part(master, from, to), tolerance_, tolerance_)) {
                return snapped->cubic;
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
        found_.clear();
        for (std::size_t m = 0; m < runs_.size(); ++m) {
            const std::optional<Cubic> cubic = proven_fit(m, from, to);
            if (!cubic) return false;
            found_.push_back(*cubic);
        }
        if (found_.size() > 1 && !prove(from, to, found_, tolerance_)) return false;
        std::ranges::copy(found_, &cubics_[to * runs_.size()]);
        ways_[to] = {ways_[from].cubics + 1, from};
        return true;
    }

    /// A shortest path over the run's nodes, in which only edges that would improve on what is
    /// known are tried. Long edges end only at every few nodes, which keeps the time near linear.
    void plan(const MasterContour& contour, std::size_t first, std::size_t last) {
        const std::size_t count = last - first;
        for (std::size_t m = 0; m < runs_.size(); ++m) {
            runs_[m].clear();
            for (std::size_t i = first; i < last; ++i)
                runs_[m].push_back(as_cubic(contour[m][i]));
            fitters_[m].set_run(runs_[m]);
        }
        ways_.assign(count + 1, {});
        cubics_.resize((count + 1) * runs_.size());
        ways_[0].cubics = 0;
        if (connect(0, count)) return;

        std::size_t furthest = 0;
        for (std::size_t from = 0; from < count; ++from) {
            const std::size_t cubics = ways_[from].cubics;
            if (cubics == unreached || cubics + 1 >= ways_[count].cubics) continue;
            if (from == furthest) ways_[++furthest] = {cubics + 1, from};
            for (std::size_t to = from + 1, failures = 0; to < count && failures < 2;) {
                to = std::min(count,
                              std::max(to, furthest) + 1 + (std::max(to, furthest) - from) / 16);
                failures = (from != 0 || to != count) && connect(from, to) ? 0 : failures + 1;
                if (failures == 0) furthest = to;
            }
        }
    }

    void emit(const MasterContour& contour, std::size_t first, std::size_t last,
              std::span<PathBuilder> out) {
        nodes_.assign(1, last - first);
        while (nodes_.back() != 0)
            nodes_.push_back(last - first > 1 ? ways_[nodes_.back()].from : 0);
        for (std::size_t k = nodes_.size() - 1; k > 0; --k) {
            const std::size_t from = nodes_[k];
            const std::size_t to = nodes_[k - 1];
            if (to - from > 1) {
                const std::span cubics = std::span(cubics_).subspan(to * out.size(), out.size());
                for (std::size_t m = 0; m < out.size(); ++m)
                    out[m].add(cubics[m]);
                // It is proven within the tolerance already; this is for a tight figure.
                const double enough = std::max(bound_, negligible_share * tolerance_);
                bound_ = std::max(bound_, prove(from, to, cubics, enough).value_or(tolerance_));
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
    std::vector<Way> ways_;
    std::vector<Cubic> cubics_;  // The last of the way to each node, for each master.
    std::vector<Cubic> found_;
    std::vector<std::size_t> nodes_;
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
