// Under one matching of parameters, the difference between two runs is linear in the scalars, so
// the corners of a cell bound it. Where the runs slide along each other from corner to corner, no
// one matching serves. The cell is then halved, and each half gets its own.

#include "normalise/variable/space_proof.hpp"

#include "normalise/fit/mix_proof.hpp"

#include <algorithm>

namespace cubist {
namespace {

// Empirical: more seldom saves a curve.
constexpr int usual_halvings = 128;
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

class CellProver {
public:
    CellProver(const DesignSpace& space, const VaryingRun& source, const VaryingRun& result,
               double limit, int effort)
        : space_(space), source_(source), result_(result), limit_(limit),
          halvings_left_(effort * usual_halvings) {}

    std::optional<double> prove(const Cell& cell, const Corners& corners, int depth) {
        pairs_.resize(corners.scalars.size());
        for (std::size_t m = 0; m < pairs_.size(); ++m)
            pairs_[m] = {run_at(source_, corners.scalars[m]), run_at(result_, corners.scalars[m])};
        const MatchingProof proof =
            prove_with_one_matching(pairs_, limit_, limit_, corners.group_ends);
        if (proof.bound) return proof.bound;
        if (pairs_.size() == 1 || cell.low.empty() || depth == deepest || halvings_left_-- <= 0)
            return std::nullopt;

        const auto [lower, upper] = space_.halves_of(cell, axis_to_halve(cell, proof));
        const std::optional<double> first = prove(upper, space_.corners_of(upper), depth + 1);
        if (!first) return std::nullopt;
        const std::optional<double> second = prove(lower, space_.corners_of(lower), depth + 1);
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
    std::vector<RunPair> pairs_;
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
