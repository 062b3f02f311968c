// Cut at the same parameters in every master, a piece of a mix has the mixed control points, and so
// has the difference between two pieces. A norm is convex, so that difference is longest in one of
// the masters. The hull bound of `prove_distance`, taken over all masters, thus covers every mix.

#include "normalise/fit/mix_proof.hpp"

#include "curve/precision.hpp"
#include "normalise/fit/power_cubic.hpp"
#include "normalise/fit/proof.hpp"

#include <cmath>

namespace cubist {
namespace {

using Side = std::vector<Cubic> RunPair::*;

/// Part of one side's runs. Curve i has the parameters from i to i + 1.
struct MixedStretch {
    Side side;
    double from;
    double to;

    [[nodiscard]] std::optional<double> middle_node() const {
        const double first = std::floor(from) + 1;
        const double last = std::ceil(to) - 1;
        return first <= last ? std::optional(std::floor((first + last) / 2)) : std::nullopt;
    }
};

std::size_t curve_index(const std::vector<Cubic>& run, double at) {
    return std::min(static_cast<std::size_t>(at), run.size() - 1);
}

Point point_on(const std::vector<Cubic>& run, double at) {
    const std::size_t i = curve_index(run, at);
    return point_at(run[i], at - static_cast<double>(i));
}

/// For a stretch without a node.
Cubic piece_of(const RunPair& pair, const MixedStretch& stretch) {
    const std::vector<Cubic>& run = pair.*stretch.side;
    const std::size_t i = curve_index(run, stretch.from);
    return piece(run[i], stretch.from - static_cast<double>(i),
                 stretch.to - static_cast<double>(i));
}

/// All distances here are squared.
class SharedMatching {
public:
    SharedMatching(std::span<const RunPair> corners, GroupEnds groups, double limit, double enough)
        : corners_(corners), groups_(groups), limit_(limit * limit),
          goal_(std::min(limit_, enough * enough)),
          cuts_left_(cuts_a_curve * (corners[0].source.size() + corners[0].result.size())),
          points_(corners.size()), gaps_(4 * corners.size()) {}

    [[nodiscard]] double bound() const { return std::sqrt(bound_); }
    [[nodiscard]] const MatchingProof& failure() const { return failure_; }

    bool match(const MixedStretch& a, const MixedStretch& b, int depth = 0) {
        if (const std::optional<double> node = a.middle_node()) return cut(a, *node, b, depth);
        if (const std::optional<double> node = b.middle_node()) return cut(b, *node, a, depth);
        double a_span = 0;
        double b_span = 0;
        const std::size_t count = corners_.size();
        for (std::size_t m = 0; m < count; ++m) {
            const Cubic first = piece_of(corners_[m], a);
            const Cubic second = piece_of(corners_[m], b);
            for (std::size_t k = 0; k < 4; ++k)
                gaps_[k * count + m] = first[k] - second[k];
            a_span += squared_norm(first[3] - first[0]);
            b_span += squared_norm(second[3] - second[0]);
        }
        double hull = 0;
        for (std::size_t k = 0; k < 4; ++k)
            hull =
                std::max(hull, squared_reach(std::span(gaps_).subspan(k * count, count), groups_));
        if (hull <= goal_ || depth == deepest || cuts_left_ == 0) {
            bound_ = std::max(bound_, hull);
            return hull <= limit_ || fail(a.side, a.from, b.from);
        }
        --cuts_left_;
        if (a_span >= b_span) return cut(a, (a.from + a.to) / 2, b, depth + 1);
        return cut(b, (b.from + b.to) / 2, a, depth + 1);
    }

private:
    static constexpr double slack = 1.03 * 1.03;
    static constexpr int deepest = 16;
    static constexpr std::size_t cuts_a_curve = 256;

    bool cut(const MixedStretch& a, double at, const MixedStretch& b, int depth) {
        for (std::size_t m = 0; m < corners_.size(); ++m)
            points_[m] = point_on(corners_[m].*a.side, at);
        const double foot = foot_on(b, mix(b.from, b.to, (at - a.from) / (a.to - a.from)));
        const double gap = largest_gap(b.side, foot);
        goal_ = std::clamp(slack * gap, goal_, limit_);  // The bound cannot end below it.
        if (gap > limit_) return fail(a.side, at, foot);
        return match({a.side, a.from, at}, {b.side, b.from, foot}, depth) &&
               match({a.side, at, a.to}, {b.side, foot, b.to}, depth);
    }

    bool fail(Side side, double on_that, double on_other) {
        const bool is_source = side == &RunPair::source;
        failure_.on_source = is_source ? on_that : on_other;
        failure_.on_result = is_source ? on_other : on_that;
        return false;
    }

    [[nodiscard]] double largest_gap(Side side, double at) {
        for (std::size_t m = 0; m < corners_.size(); ++m)
            gaps_[m] = point_on(corners_[m].*side, at) - points_[m];
        return squared_reach(std::span(gaps_).first(corners_.size()), groups_);
    }

    /// The parameter at which the masters together are nearest to `points_`, by Gauss–Newton with
    /// more weight on those that are further off.
    [[nodiscard]] double foot_on(const MixedStretch& stretch, double at) {
        constexpr int steps = 8;
        double best = at;
        double least = largest_gap(stretch.side, at);
        for (int step = 0; step < steps && least > goal_ / 4; ++step) {
            double pull = 0;
            double stiffness = 0;
            for (std::size_t m = 0; m < corners_.size(); ++m) {
                const std::vector<Cubic>& run = corners_[m].*stretch.side;
                const std::size_t i = curve_index(run, at);
                const PowerCubic curve(run[i]);
                const Point offset = points_[m] - curve.at(at - static_cast<double>(i));
                const Point velocity = curve.velocity(at - static_cast<double>(i));
                const double weight = step < steps / 2 ? 1 : limit_ + squared_norm(offset);
                pull += weight * dot(offset, velocity);
                stiffness += weight * squared_norm(velocity);
            }
            if (!(stiffness > 0)) break;
            at = std::clamp(at + pull / stiffness, stretch.from, stretch.to);
            if (const double gap = largest_gap(stretch.side, at); gap < least) {
                least = gap;
                best = at;
            }
        }
        return best;
    }

    std::span<const RunPair> corners_;
    GroupEnds groups_;
    double limit_;
    double goal_;
    double bound_ = 0;
    std::size_t cuts_left_;
    std::vector<Point> points_;  // Of the cut in hand, in each master.
    std::vector<Point> gaps_;
    MatchingProof failure_;
};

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
                prove_with_one_matching(std::array{corners[i], corners[j]}, limit, limit)
                    .bound.has_value();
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
    if (const std::optional<double> bound = prove_with_one_matching(corners, limit, enough).bound)
        return bound;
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

MatchingProof prove_with_one_matching(std::span<const RunPair> corners, double limit, double enough,
                                      GroupEnds groups) {
    double size = 0;
    for (const RunPair& pair : corners) {
        for (const Side side : {&RunPair::source, &RunPair::result}) {
            for (const Cubic& curve : pair.*side) {
                if (!std::ranges::all_of(curve.points(), [](Point p) { return is_finite(p); }))
                    return {};
                size = std::max(size, magnitude(curve));
            }
        }
    }
    const double margin =
        4 * rounding_margin(size) * static_cast<double>(std::max<std::size_t>(1, groups.size()));
    if (!(limit > margin)) return {};
    SharedMatching matching(corners, groups, limit - margin, std::max(enough, margin));
    const auto whole = [&](Side side) {
        return MixedStretch{side, 0, static_cast<double>((corners[0].*side).size())};
    };
    if (!matching.match(whole(&RunPair::source), whole(&RunPair::result)))
        return matching.failure();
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
