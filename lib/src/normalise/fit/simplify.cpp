// A contour is cut into smooth runs at the nodes that must stay, and each run is merged by itself.

#include "normalise/fit/simplify.hpp"

#include "normalise/fit/fixed_nodes.hpp"
#include "normalise/fit/masters.hpp"
#include "normalise/fit/run_merger.hpp"
#include "normalise/fit/snapping.hpp"
#include "path/cubics.hpp"

#include <algorithm>

namespace cubist {
namespace {

class Simplifier {
public:
    Simplifier(double tolerance, MergeRules rules)
        : tolerance_(tolerance), rules_(rules), bound_(rules.known_bound) {}

    [[nodiscard]] double bound() const { return bound_; }

    void add(const MasterContour& contour, std::span<PathBuilder> out) {
        if (rules_.on_grid) out[0].move_to(on_grid(out[0].position()));
        find_fixed_nodes(contour);
        for_each_run(stays_, [&](std::size_t first, std::size_t last) {
            if (last - first == 1) {
                keep(contour, first, out);
            } else {
                merge(contour, first, last, out);
            }
        });
    }

private:
    void find_fixed_nodes(const MasterContour& contour) {
        stays_.assign(contour[0].size() + 1, 0);
        for (std::size_t i = 0; i < contour[0].size() && !rules_.fixed_nodes.empty(); ++i)
            if (std::ranges::count(rules_.fixed_nodes, start_of(contour[0][i])) != 0) stays_[i] = 1;
        for (const std::span<const Segment> segments : contour)
            mark_fixed_nodes(segments, tolerance_, rules_.keep_extrema, stays_);
    }

    void keep(const MasterContour& contour, std::size_t segment, std::span<PathBuilder> out) {
        if (rules_.on_grid) {
            bound_ = add_on_grid(contour[0][segment], tolerance_, bound_, out[0]);
            return;
        }
        for (std::size_t m = 0; m < contour.size(); ++m)
            out[m].add(contour[m][segment]);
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
