// Under one matching of parameters, the difference between two runs is linear in the scalars, so
// the corners of a cell bound it. Where the runs slide along each other from corner to corner, no
// one matching serves. The cell is then halved, and each half gets its own.

#include "normalise/variable/space_proof.hpp"

#include "cubist/curve/nearest.hpp"
#include "normalise/fit/mix_proof.hpp"

#include <algorithm>

namespace cubist {
namespace {

// Empirical: more seldom saves a curve.
constexpr int usual_halvings = 128;
constexpr std::size_t usual_corners = 1 << 14;  // Of all cells together.
constexpr int deepest = 20;

/// How far one layer puts a run's point.
Point layer_at(const VaryingRun& run, std::size_t layer, double at) {
    const std::size_t i = std::min(static_cast<std::size_t>(at), run.size() / 3 - 1);
    Cubic curve;
    for (std::size_t k = 0; k < 4; ++k)
        curve[k] = run[3 * i + k].layers[layer];
    return point_at(curve, at - static_cast<double>(i));
}

/// The least and the greatest of a tent within a cell.
std::pair<double, double> range_in(const Tent& tent, const Cell& cell) {
    const double low = cell.low[tent.axis];
    const double high = cell.high[tent.axis];
    return {std::min(tent.at(low), tent.at(high)), tent.at(std::clamp(tent.peak, low, high))};
}

CornerRuns at_corners(const VaryingRun& run, std::span<const Scalars> corners) {
    CornerRuns runs(run.size() / 3, corners.size());
    std::vector<LanePoint> points(run.size());
    run_wide([&] {
        for (std::size_t block = 0; block < runs.blocks(); ++block) {
            std::ranges::fill(points, LanePoint{});
            for (std::size_t layer = 0; layer < corners[0].size(); ++layer) {
                const auto at = [&](std::size_t lane) {
                    return corners[runs.corner_in(block, lane)][layer];
                };
                const Lanes scalars(at(0), at(1), at(2), at(3));
                if (greatest(scalars) == 0) continue;
                for (std::size_t k = 0; k < run.size(); ++k)
                    points[k] = points[k] + scalars * run[k].layers[layer];
            }
            for (std::size_t i = 0; i < runs.curves(); ++i)
                std::ranges::copy(std::span(points).subspan(3 * i, 4),
                                  runs.curve(i)[block].begin());
        }
    });
    return runs;
}

/// Whether the source's point that failed is beyond the limit in some corner, under any matching.
bool is_too_far(const CornerRuns& source, const CornerRuns& result, const MatchingProof& failed,
                double limit) {
    const std::size_t own = source.index_at(failed.on_source);
    const Point point = point_at(source.at_corner(own, failed.worst_corner),
                                 failed.on_source - static_cast<double>(own));
    for (std::size_t i = 0; i < result.curves(); ++i)
        if (nearest(result.at_corner(i, failed.worst_corner), point).distance <= limit)
            return false;
    return true;
}

/// Where axes are tied into a long chain, each cell has thousands of corners. Only a proof that
/// merely saves a curve gives up sooner for that.
int halvings_for(const DesignSpace& space, int effort) {
    if (effort > 1) return effort * usual_halvings;
    const auto affordable = static_cast<int>(usual_corners / space.corners().scalars.size());
    return std::clamp(affordable, 1, usual_halvings);
}

class CellProver {
public:
    CellProver(const DesignSpace& space, const VaryingRun& source, const VaryingRun& result,
               double limit, int effort)
        : space_(space), source_(source), result_(result), limit_(limit),
          halvings_left_(halvings_for(space, effort)) {}

    std::optional<double> prove(const Cell& cell, const Corners& corners, int depth) {
        MatchingProof proof;
        {
            const CornerRuns source = at_corners(source_, corners.scalars);
            const CornerRuns result = at_corners(result_, corners.scalars);
            proof = prove_with_one_matching(source, result, limit_, limit_, corners.group_ends);
            if (proof.bound) return proof.bound;
            if (source.corners() == 1 || cell.low.empty() || depth == deepest ||
                halvings_left_-- <= 0 || is_too_far(source, result, proof, limit_))
                return std::nullopt;
        }
        const auto [lower, upper] = space_.halves_of(cell, axis_to_halve(cell, proof));
        const std::optional<double> first = prove(upper, *space_.corners_of(upper), depth + 1);
        if (!first) return std::nullopt;
        const std::optional<double> second = prove(lower, *space_.corners_of(lower), depth + 1);
        return second ? std::max(first, second) : std::nullopt;
    }

private:
    /// That along which the gap between the points that failed changes most.
    [[nodiscard]] std::size_t axis_to_halve(const Cell& cell, const MatchingProof& failed) const {
        std::vector<double> changes(cell.low.size());
        for (std::size_t r = 0; r < space_.regions().size(); ++r) {
            const std::vector<Tent>& tents = space_.regions()[r].tents;
            double largest = distance(layer_at(source_, r + 1, failed.on_source),
                                      layer_at(result_, r + 1, failed.on_result));
            for (const Tent& tent : tents)
                largest *= range_in(tent, cell).second;
            if (largest == 0) continue;
            for (const Tent& tent : tents) {
                const auto [least, greatest] = range_in(tent, cell);
                changes[tent.axis] += largest * (1 - least / greatest);
            }
        }
        return static_cast<std::size_t>(std::ranges::max_element(changes) - changes.begin());
    }

    const DesignSpace& space_;
    const VaryingRun& source_;
    const VaryingRun& result_;
    double limit_;
    int halvings_left_;
};

}  // namespace

VaryingRun run_of(const VaryingContour& contour, std::size_t first, std::size_t count) {
    VaryingRun run{contour[first % contour.size()].start};
    for (std::size_t i = first; i < first + count; ++i) {
        const auto& [start, handles] = contour[i % contour.size()];
        const VaryingPoint& end = contour[(i + 1) % contour.size()].start;
        if (handles.size() == 2) {
            run.insert(run.end(), handles.begin(), handles.end());
        } else {
            const VaryingPoint middle = handles.empty() ? 0.5 * (start + end) : handles[0];
            run.push_back(start + 2.0 / 3 * (middle - start));
            run.push_back(end + 2.0 / 3 * (middle - end));
        }
        run.push_back(end);
    }
    return run;
}

std::vector<Cubic> run_at(const VaryingRun& run, const Scalars& scalars) {
    std::vector<Cubic> curves(run.size() / 3);
    for (std::size_t layer = 0; layer < scalars.size(); ++layer) {
        if (scalars[layer] == 0) continue;
        for (std::size_t i = 0; i < curves.size(); ++i)
            for (std::size_t k = 0; k < 4; ++k)
                curves[i][k] = curves[i][k] + scalars[layer] * run[3 * i + k].layers[layer];
    }
    return curves;
}

std::optional<double> prove_everywhere(const DesignSpace& space, const VaryingRun& source,
                                       const VaryingRun& result, double limit, int effort) {
    return CellProver(space, source, result, limit, effort)
        .prove(space.whole(), space.corners(), 0);
}

double hull_distance(const DesignSpace& space, const VaryingRun& a, const VaryingRun& b) {
    double bound = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        bound = std::max(bound, space.reach_of(a[i] - b[i]));
    return bound;
}

}  // namespace cubist
