// A contour is cut into smooth runs at the nodes that must stay, and each run is merged by itself.

#include "normalise/fit/simplify.hpp"

#include "normalise/fit/joins.hpp"
#include "normalise/fit/known_runs.hpp"
#include "normalise/fit/masters.hpp"
#include "normalise/fit/run_merger.hpp"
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
        if (i == 0 || handle_of(run[i], true).*axis != 0) continue;
        // A node with a level tangent may be a turning point even though its neighbours are not.
        const double node = start_of(run[i]).*axis;
        if ((point_at(run[i - 1], 0.75).*axis - node) * (point_at(run[i], 0.25).*axis - node) > 0)
            stays[i] = 1;
    }
}

class Simplifier {
public:
    Simplifier(double tolerance, MergeRules rules)
        : tolerance_(tolerance), rules_(rules), bound_(rules.known_bound) {}

    [[nodiscard]] double bound() const { return bound_; }

    void add(const MasterContour& contour, std::span<PathBuilder> out) {
        const std::size_t count = contour[0].size();
        if (rules_.on_grid) out[0].move_to(on_grid(out[0].position()));
        find_fixed_nodes(contour);
        for (std::size_t first = 0, last = 1; first < count; first = last++) {
            while (last < count && stays_[last] == 0)
                ++last;
            if (last - first == 1) {
                keep(contour, first, out);
            } else if (!add_if_known(contour, first, last, out[0])) {
                merge(contour, first, last, out);
            }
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

    void keep(const MasterContour& contour, std::size_t segment, std::span<PathBuilder> out) {
        if (rules_.on_grid) {
            bound_ = add_on_grid(contour[0][segment], tolerance_, bound_, out[0]);
            return;
        }
        for (std::size_t m = 0; m < contour.size(); ++m)
            out[m].add(contour[m][segment]);
    }

    bool add_if_known(const MasterContour& contour, std::size_t first, std::size_t last,
                      PathBuilder& out) {
        if (contour.size() > 1 || rules_.on_grid) return false;
        const std::optional<double> bound =
            add_known_run(std::span(contour[0]).subspan(first, last - first), tolerance_, out);
        bound_ = std::max(bound_, bound.value_or(0));
        return bound.has_value();
    }

    void merge(const MasterContour& contour, std::size_t first, std::size_t last,
               std::span<PathBuilder> out) {
        runs_.resize(contour.size());
        for (std::size_t m = 0; m < contour.size(); ++m) {
            runs_[m].clear();
            for (std::size_t i = first; i < last; ++i)
                runs_[m].push_back(as_cubic(contour[m][i]));
        }
        const RunMerger::Nodes nodes = merger_.merge(runs_, tolerance_, rules_.on_grid, bound_);
        for (std::size_t k = 1; k < nodes.size(); ++k) {
            if (nodes[k] - nodes[k - 1] == 1) {
                keep(contour, first + nodes[k - 1], out);
                continue;
            }
            for (std::size_t m = 0; m < contour.size(); ++m)
                out[m].add(merger_.cubics_to(nodes[k])[m]);
        }
    }

    double tolerance_;
    MergeRules rules_;
    double bound_;

    // For the contour and the run in hand. They are kept only to save allocations.
    std::vector<char> stays_;
    std::vector<std::vector<Cubic>> runs_;
    RunMerger merger_;
};

}  // namespace

std::vector<Approximation> simplify(std::span<const Path> masters, double tolerance,
                                    MergeRules rules) {
    Simplifier simplifier(tolerance, rules);
    std::vector<Path> paths =
        rebuild_masters(masters, [&](const MasterContour& contour, std::span<PathBuilder> out) {
            simplifier.add(contour, out);
        });
    return with_bound(std::move(paths), simplifier.bound());
}

}  // namespace cubist
