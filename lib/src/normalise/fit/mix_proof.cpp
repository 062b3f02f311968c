// Cut at the same parameters in every master, a piece of a mix has the mixed control points, and so
// has the difference between two pieces. A norm is convex, so that difference is longest in one of
// the masters. The hull bound of `prove_distance`, taken over all masters, thus covers every mix.

#include "normalise/fit/mix_proof.hpp"

#include "curve/precision.hpp"
#include "normalise/fit/proof.hpp"

#include <cmath>
#include <functional>

namespace cubist {
namespace {

using Side = std::vector<Cubic> RunPair::*;

/// Part of one side's runs.
struct MixedStretch {
    const CornerRuns* side;
    double from;
    double to;

    [[nodiscard]] std::optional<double> middle_node() const {
        const double first = std::floor(from) + 1;
        const double last = std::ceil(to) - 1;
        return first <= last ? std::optional(std::floor((first + last) / 2)) : std::nullopt;
    }
};

/// The control points of a stretch without a node, as mixes of those of its curve.
struct MixedPiece {
    std::span<const LaneCubic> blocks;
    std::array<CornerRuns::Weights, 4> weights{};

    explicit MixedPiece(const MixedStretch& stretch) {
        const std::size_t i = stretch.side->index_at(stretch.from);
        const double from = stretch.from - static_cast<double>(i);
        const double to = stretch.to - static_cast<double>(i);
        blocks = stretch.side->curve(i);
        weights = {blossom_weights(from, from, from), blossom_weights(from, from, to),
                   blossom_weights(from, to, to), blossom_weights(to, to, to)};
    }
};

/// The same for one point, and for the velocity there.
struct MixedPoint {
    std::span<const LaneCubic> blocks;
    CornerRuns::Weights weights{};
    CornerRuns::Weights slopes{};

    MixedPoint(const CornerRuns& side, double at) : blocks(side.curve(side.index_at(at))) {
        const double t = at - static_cast<double>(side.index_at(at));
        const double s = 1 - t;
        weights = blossom_weights(t, t, t);
        slopes = {-3 * s * s, 3 * s * (s - 2 * t), 3 * t * (2 * s - t), 3 * t * t};
    }
};

/// All distances here are squared.
class SharedMatching {
public:
    SharedMatching(const CornerRuns& source, const CornerRuns& result, GroupEnds groups,
                   double limit, double enough)
        : source_(source), groups_(groups), limit_(limit * limit),
          goal_(std::min(limit_, enough * enough)),
          cuts_left_(cuts_a_curve * (source.curves() + result.curves())), points_(source.blocks()),
          gaps_(source.blocks()), unpacked_(groups.size() > 1 ? source.corners() : 0) {}

    [[nodiscard]] double bound() const { return std::sqrt(bound_); }
    [[nodiscard]] const MatchingProof& failure() const { return failure_; }

    bool match(const MixedStretch& a, const MixedStretch& b, int depth = 0) {
        if (const std::optional<double> node = a.middle_node()) return cut(a, *node, b, depth);
        if (const std::optional<double> node = b.middle_node()) return cut(b, *node, a, depth);
        const MixedPiece first(a);
        const MixedPiece second(b);
        const double hull = run_wide([&] { return hull_between(first, second); });
        if (hull <= goal_ || depth == deepest || cuts_left_ == 0) {
            bound_ = std::max(bound_, hull);
            return hull <= limit_ || fail(a.side, a.from, b.from);
        }
        --cuts_left_;
        if (run_wide([&] { return span_of(first) >= span_of(second); }))
            return cut(a, (a.from + a.to) / 2, b, depth + 1);
        return cut(b, (b.from + b.to) / 2, a, depth + 1);
    }

private:
    static constexpr double slack = 1.03 * 1.03;
    static constexpr int deepest = 16;
    static constexpr std::size_t cuts_a_curve = 256;

    bool cut(const MixedStretch& a, double at, const MixedStretch& b, int depth) {
        const double guess = mix(b.from, b.to, (at - a.from) / (a.to - a.from));
        const auto [foot, gap] = run_wide([&] {
            const MixedPoint own(*a.side, at);
            for (std::size_t block = 0; block < points_.size(); ++block)
                points_[block] = weighted(own.blocks[block], own.weights);
            return foot_on(b, guess);
        });
        goal_ = std::clamp(slack * gap, goal_, limit_);  // The bound cannot end below it.
        if (gap > limit_) return fail(a.side, at, foot);
        return match({a.side, a.from, at}, {b.side, b.from, foot}, depth) &&
               match({a.side, at, a.to}, {b.side, foot, b.to}, depth);
    }

    bool fail(const CornerRuns* side, double on_that, double on_other) {
        const bool is_source = side == &source_;
        failure_.on_source = is_source ? on_that : on_other;
        failure_.on_result = is_source ? on_other : on_that;
        const auto gap_at = [&](std::size_t corner) {
            return squared_norm(gaps_[corner / Lanes::count][corner % Lanes::count]);
        };
        for (std::size_t corner = 1; corner < source_.corners(); ++corner)
            if (gap_at(corner) > gap_at(failure_.worst_corner)) failure_.worst_corner = corner;
        return false;
    }

    /// Of `gaps_`, anywhere in the cell.
    [[nodiscard]] double longest_gap() {
        if (unpacked_.empty()) {
            Lanes longest;
            for (const LanePoint& gap : gaps_)
                longest = greater(longest, squared_norm(gap));
            return greatest(longest);
        }
        for (std::size_t corner = 0; corner < unpacked_.size(); ++corner)
            unpacked_[corner] = gaps_[corner / Lanes::count][corner % Lanes::count];
        return squared_reach(unpacked_, groups_);
    }

    [[nodiscard]] double hull_between(const MixedPiece& a, const MixedPiece& b) {
        double hull = 0;
        for (std::size_t k = 0; k < a.weights.size(); ++k) {
            for (std::size_t block = 0; block < gaps_.size(); ++block)
                gaps_[block] = weighted(a.blocks[block], a.weights[k]) -
                               weighted(b.blocks[block], b.weights[k]);
            hull = std::max(hull, longest_gap());
        }
        return hull;
    }

    [[nodiscard]] static double span_of(const MixedPiece& part) {
        CornerRuns::Weights chord{};
        std::ranges::transform(part.weights.back(), part.weights.front(), chord.begin(),
                               std::minus{});
        Lanes sum;
        for (const LaneCubic& curves : part.blocks)
            sum = sum + squared_norm(weighted(curves, chord));
        return total(sum);
    }

    /// The parameter at which the corners together are nearest to `points_`, and the gap there. By
    /// Gauss–Newton, with more weight on those that are further off.
    [[nodiscard]] std::pair<double, double> foot_on(const MixedStretch& stretch, double at) {
        constexpr int steps = 8;
        std::pair best{at, infinity};
        for (int step = 0;; ++step) {
            const MixedPoint here(*stretch.side, at);
            for (std::size_t block = 0; block < gaps_.size(); ++block)
                gaps_[block] = points_[block] - weighted(here.blocks[block], here.weights);
            if (const double gap = longest_gap(); gap < best.second) best = {at, gap};
            if (step == steps || best.second <= goal_ / 4) return best;
            Lanes pull;
            Lanes stiffness;
            for (std::size_t block = 0; block < gaps_.size(); ++block) {
                const LanePoint velocity = weighted(here.blocks[block], here.slopes);
                const Lanes weight =
                    step < steps / 2 ? Lanes(1) : limit_ + squared_norm(gaps_[block]);
                pull = pull + weight * dot(gaps_[block], velocity);
                stiffness = stiffness + weight * squared_norm(velocity);
            }
            if (!(total(stiffness) > 0)) return best;
            at = std::clamp(at + total(pull) / total(stiffness), stretch.from, stretch.to);
        }
    }

    const CornerRuns& source_;
    GroupEnds groups_;
    double limit_;
    double goal_;
    double bound_ = 0;
    std::size_t cuts_left_;
    std::vector<LanePoint> points_;  // Of the cut in hand.
    std::vector<LanePoint> gaps_;    // The last that were measured.
    std::vector<Point> unpacked_;    // The same, if there are several groups.
    MatchingProof failure_;
};

CornerRuns side_by_side(std::span<const RunPair> masters, Side side) {
    CornerRuns runs((masters[0].*side).size(), masters.size());
    for (std::size_t i = 0; i < runs.curves(); ++i) {
        for (std::size_t block = 0; block < runs.blocks(); ++block) {
            for (std::size_t lane = 0; lane < Lanes::count; ++lane) {
                const Cubic& curve = (masters[runs.corner_in(block, lane)].*side)[i];
                for (std::size_t k = 0; k < 4; ++k) {
                    runs.curve(i)[block][k].x.set(lane, curve[k].x);
                    runs.curve(i)[block][k].y.set(lane, curve[k].y);
                }
            }
        }
    }
    return runs;
}

std::optional<double> prove_together(std::span<const RunPair> masters, double limit,
                                     double enough) {
    return prove_with_one_matching(side_by_side(masters, &RunPair::source),
                                   side_by_side(masters, &RunPair::result), limit, enough)
        .bound;
}

RunPair midway(const RunPair& a, const RunPair& b) {
    RunPair middle = a;
    for (const Side side : {&RunPair::source, &RunPair::result})
        for (std::size_t i = 0; i < (a.*side).size(); ++i)
            for (std::size_t k = 0; k < 4; ++k)
                (middle.*side)[i][k] = 0.5 * ((a.*side)[i][k] + (b.*side)[i][k]);
    return middle;
}

/// Two corners that share no matching, or else two that are far apart.
std::pair<std::size_t, std::size_t> edge_to_halve(std::span<const RunPair> corners, double limit) {
    std::pair<std::size_t, std::size_t> longest{0, 1};
    double longest_span = 0;
    for (std::size_t i = 0; i < corners.size() && corners.size() > 2; ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const bool agree =
                prove_together(std::array{corners[i], corners[j]}, limit, limit).has_value();
            if (!agree) return {i, j};
            double span = 0;
            for (std::size_t k = 0; k < corners[i].result.size(); ++k)
                span += squared_hull_distance(corners[i].result[k], corners[j].result[k]);
            if (span <= longest_span) continue;
            longest_span = span;
            longest = {i, j};
        }
    }
    return longest;
}

std::optional<double> prove_cell(std::vector<RunPair> corners, double limit, double enough,
                                 int& halvings_left) {
    if (const std::optional<double> bound = prove_together(corners, limit, enough)) return bound;
    if (halvings_left-- <= 0) return std::nullopt;
    const auto [i, j] = edge_to_halve(corners, limit);
    const RunPair middle = midway(corners[i], corners[j]);
    if (!prove_distance(middle.source, middle.result, limit, limit)) return std::nullopt;
    std::vector<RunPair> other = corners;
    corners[i] = middle;
    other[j] = middle;
    const std::optional<double> first =
        prove_cell(std::move(corners), limit, enough, halvings_left);
    if (!first) return std::nullopt;
    const std::optional<double> second =
        prove_cell(std::move(other), limit, std::max(enough, *first), halvings_left);
    return second ? std::optional(std::max(*first, *second)) : std::nullopt;
}

}  // namespace

MatchingProof prove_with_one_matching(const CornerRuns& source, const CornerRuns& result,
                                      double limit, double enough, GroupEnds groups) {
    Lanes sizes;
    Lanes zeros;  // Unless some coordinate is not finite.
    for (const CornerRuns* const side : {&source, &result}) {
        for (std::size_t i = 0; i < side->curves(); ++i) {
            for (const LaneCubic& curves : side->curve(i)) {
                for (const LanePoint& point : curves) {
                    sizes = greater(sizes, greater(absolute(point.x), absolute(point.y)));
                    zeros = zeros + 0 * (point.x + point.y);
                }
            }
        }
    }
    if (total(zeros) != 0) return {};
    const double size = greatest(sizes);
    const double margin =
        4 * rounding_margin(size) * static_cast<double>(std::max<std::size_t>(1, groups.size()));
    if (!(limit > margin)) return {};
    SharedMatching matching(source, result, groups, limit - margin, std::max(enough, margin));
    const auto whole = [](const CornerRuns& side) {
        return MixedStretch{&side, 0, static_cast<double>(side.curves())};
    };
    if (!matching.match(whole(source), whole(result))) return matching.failure();
    return {std::min(limit, matching.bound() + margin)};
}

std::optional<double> prove_for_every_mix(std::span<const RunPair> masters, double limit,
                                          double enough) {
    if (masters.size() == 1)
        return prove_distance(masters[0].source, masters[0].result, limit, enough);
    int halvings_left = 31;  // Empirical: more seldom saves a curve.
    return prove_cell({masters.begin(), masters.end()}, limit, enough, halvings_left);
}

}  // namespace cubist
