// Proves that two runs of cubics are near each other. If a point can walk along each run, both only
// forward, and the two never be further apart than d, then d bounds the Hausdorff distance both
// ways. Between two matched pieces the difference is a cubic itself, and lies in the hull of its
// control points. So the runs are cut at matched points until every such hull is within the limit.
// Failing to find a matching proves nothing, and only makes the fitter try a shorter run.

#include "normalise/fit/proof.hpp"

#include "cubist/curve/nearest.hpp"
#include "curve/precision.hpp"
#include "normalise/fit/lane_curves.hpp"
#include "normalise/fit/power_cubic.hpp"
#include "normalise/fit/sliding.hpp"

#include <cmath>

namespace cubist {
namespace {

/// Empirical: a proof that needs more cuts than this is of a fit at the very edge of the tolerance.
constexpr std::size_t cuts_a_curve = 192;

/// Part of a run. Curve i has the parameters from i to i + 1.
struct Stretch {
    std::span<const Cubic> run;
    double from;
    double to;

    [[nodiscard]] std::size_t first() const {
        return std::min(static_cast<std::size_t>(from), run.size() - 1);
    }
    [[nodiscard]] std::size_t last() const {
        return std::max(first() + 1, static_cast<std::size_t>(std::ceil(to))) - 1;
    }
    [[nodiscard]] bool has_node() const { return last() > first(); }
    /// Its parameters on curve i.
    [[nodiscard]] std::pair<double, double> on(std::size_t i) const {
        return {std::max(0.0, from - static_cast<double>(i)),
                std::min(1.0, to - static_cast<double>(i))};
    }
    /// Its part of curve i.
    [[nodiscard]] Cubic curve(std::size_t i) const {
        const auto [start, end] = on(i);
        return start == 0 && end == 1 ? run[i] : piece(run[i], start, end);
    }
};

/// Builds a continuous matching that runs forward on both runs, by cutting them at matched points
/// until the hulls of the differences are small. Where the cuts fall decides only how tight the
/// bound is, never whether it holds.
class Matching {
public:
    enum class By { nearest_point, parameter };

    Matching(By by, double limit, double enough, std::size_t curves)
        : by_(by), limit_(limit * limit), goal_(std::min(limit_, enough * enough)),
          cuts_left_(cuts_a_curve * curves) {}

    [[nodiscard]] double bound() const { return std::sqrt(bound_); }

    bool match(const Stretch& a, const Stretch& b) {
        if (!b.has_node())
            return a.has_node() ? follow(a, b.curve(b.first()))
                                : refine(a.curve(a.first()), b.curve(b.first()), 0);
        if (!a.has_node()) return match(b, a);

        const std::size_t node = (a.first() + a.last() + 1) / 2;
        const auto at = static_cast<double>(node);
        const Foot best = by_ == By::parameter
                              ? Foot{mix(b.from, b.to, (at - a.from) / (a.to - a.from)), 0}
                              : foot_on(b, a.run[node].start());
        return note(best.gap) && match({a.run, a.from, at}, {b.run, b.from, best.t}) &&
               match({a.run, at, a.to}, {b.run, best.t, b.to});
    }

private:
    // All distances here are squared.
    struct Foot {
        double t;
        double gap;
    };

    /// Four pairs of pieces that follow each other.
    struct Quarters {
        LaneCubic own;
        LaneCubic other;
        Lanes bounds;
        double widest_gap;    // Between the matched points at the cuts.
        double widest_inner;  // An estimate for those between the cuts.
        double end;           // The parameter on the other curve.
    };

    [[nodiscard]] Foot foot_on(const Stretch& stretch, Point point) const {
        Foot best{stretch.from, infinity};
        for (std::size_t i = stretch.first(); i <= stretch.last(); ++i) {
            const auto [from, to] = stretch.on(i);
            const PowerCubic power(stretch.run[i]);
            double t = power.project(point, mix(from, to, 0.5), from, to, 3);
            const Point offset = power.at(t) - point;
            const Point velocity = power.velocity(t);
            if (needs_search(squared_norm(offset), dot(offset, velocity), squared_norm(velocity)))
                t = searched(stretch.run[i], point, from, to);
            if (const double gap = squared_norm(power.at(t) - point); gap < best.gap)
                best = {std::clamp(static_cast<double>(i) + t, stretch.from, stretch.to), gap};
        }
        return best;
    }

    /// An unfinished projection would overstate the distance. That matters only for a new record.
    [[nodiscard]] bool needs_search(double gap, double slip, double squared_speed) const {
        constexpr double settled = 1e-3;
        return gap > goal_ / slack && !(slip * slip < settled * gap * squared_speed);
    }

    static double searched(const Cubic& curve, Point point, double from, double to) {
        return mix(from, to, nearest(piece(curve, from, to), point).t);
    }

    /// Moves the parameters `t` on `curve` to where it is nearest to `points`, but not before
    /// `from`.
    void project(const Cubic& curve, const LanePoint& points, double from, bool is_last,
                 Lanes& t) const {
        const PowerCubic power(curve);
        const int steps = from == 0 && is_last ? 2 : 3;  // Within a run, the guess is worse.
        for (int step = 0; step < steps; ++step)
            t = projected(power, points, t, from);
        const LanePoint offsets = point_at(power, t) - points;
        const Lanes gaps = dot(offsets, offsets);
        if (greatest(gaps) <= goal_ / slack) return;
        const LanePoint velocities = velocity_at(power, t);
        const Lanes slips = dot(offsets, velocities);
        const Lanes speeds = dot(velocities, velocities);
        for (std::size_t i = 0; i < Lanes::count - (is_last ? 1 : 0); ++i)
            if (needs_search(gaps[i], slips[i], speeds[i]))
                t.set(i, searched(curve, points[i], from, 1));
    }

    /// Cuts `own` in four, and `other` at the matching places from `from` on. The last of those is
    /// near `to`, and is the end of `other` if `to` is.
    [[nodiscard]] Quarters quarter(const Cubic& own, const Cubic& other, double from,
                                   double to) const {
        const Lanes ends{0.25, 0.5, 0.75, 1};
        const LaneCubic a = pieces(own, {0, 0.25, 0.5, 0.75}, ends);
        Lanes feet = lesser(from + ends * (to - from), 1);
        if (by_ == By::nearest_point) project(other, a[3], from, to == 1, feet);
        const double second = std::max(feet[0], feet[1]);
        const double third = std::max(second, feet[2]);
        const double end = to == 1 ? 1 : std::max(third, feet[3]);
        const LaneCubic b =
            pieces(other, {from, feet[0], second, third}, {feet[0], second, third, end});

        const auto gaps = [&](std::size_t k) { return squared_norm(a[k] - b[k]); };
        const Lanes at_cuts = greater(gaps(0), gaps(3));
        LaneDistances distances{greater(at_cuts, greater(gaps(1), gaps(2))), 0};
        if (greatest(distances.at_most) > goal_) {
            const LaneDistances slid = distances_with_sliding(a, b);
            distances = {lesser(slid.at_most, distances.at_most), slid.at_least};
        }
        return {a, b, distances.at_most, greatest(at_cuts), greatest(distances.at_least), end};
    }

    /// Matches `own` with `other` from the parameter `at` to about `to`, and moves `at` on.
    bool advance(const Cubic& own, const Cubic& other, double& at, double to, int depth) {
        const Quarters parts = run_wide([&] { return quarter(own, other, at, to); });
        at = parts.end;
        if (!note(parts.widest_gap)) return false;
        settle_for(parts.widest_inner);
        for (std::size_t i = 0; i < Lanes::count; ++i) {
            const auto lane = [i](const LaneCubic& c) {
                return Cubic{c[0][i], c[1][i], c[2][i], c[3][i]};
            };
            if (parts.bounds[i] <= goal_) {
                bound_ = std::max(bound_, parts.bounds[i]);
            } else if (!refine(lane(parts.own), lane(parts.other), depth + 1)) {
                return false;
            }
        }
        return true;
    }

    /// Matches each curve of a stretch in turn with its part of one other curve.
    bool follow(const Stretch& stretch, const Cubic& other) {
        const auto extent = [&](std::size_t i) {
            const auto [from, to] = stretch.on(i);
            const Cubic& curve = stretch.run[i];
            return (to - from) * (by_ == By::parameter ? 1 : distance(curve.start(), curve.end()));
        };
        const std::size_t last = stretch.last();
        double left = next_to_nothing;
        for (std::size_t i = stretch.first(); i <= last; ++i)
            left += extent(i);
        double at = 0;
        for (std::size_t i = stretch.first(); i <= last; ++i) {
            const double own = extent(i);
            const double guess = std::min(at + (1 - at) * own / left, 1 - epsilon);
            if (!advance(stretch.curve(i), other, at, i == last ? 1 : guess, 0)) return false;
            left = std::max(left - own, next_to_nothing);
        }
        return true;
    }

    /// The bound cannot end below a distance that was met.
    void settle_for(double gap) { goal_ = std::clamp(slack * gap, goal_, limit_); }

    bool note(double gap) {
        settle_for(gap);
        return gap <= limit_;
    }

    bool refine(const Cubic& a, const Cubic& b, int depth) {
        const double hull = squared_hull_distance(a, b);
        if (!note(std::max(squared_norm(a[0] - b[0]), squared_norm(a[3] - b[3])))) return false;
        if (hull <= goal_ || depth == deepest || cuts_left_ == 0) {
            bound_ = std::max(bound_, hull);
            return hull <= limit_;
        }
        --cuts_left_;
        // Cut the longer, or one that is nearly a point would hold up the other.
        const auto spread = [](const Cubic& c) {
            return squared_norm(c[1] - c[0]) + squared_norm(c[2] - c[1]) +
                   squared_norm(c[3] - c[2]);
        };
        const bool cut_a = 4 * spread(a) >= spread(b);
        double at = 0;
        return advance(cut_a ? a : b, cut_a ? b : a, at, 1, depth);
    }

    static constexpr double slack = 1.03 * 1.03;
    static constexpr int deepest = 8;  // The rounding margin counts on this.

    By by_;
    double limit_;
    double goal_;
    double bound_ = 0;
    std::size_t cuts_left_;
};

}  // namespace

std::optional<double> prove_distance(std::span<const Cubic> first, std::span<const Cubic> second,
                                     double limit, double enough) {
    double size = 0;
    for (const std::span<const Cubic> run : {first, second}) {
        for (const Cubic& curve : run) {
            for (const Point p : curve.points())
                if (!is_finite(p)) return std::nullopt;
            size = std::max(size, magnitude(curve));
        }
    }
    const double margin = 4 * rounding_margin(size);
    if (!(limit > margin)) return std::nullopt;

    const auto whole = [](std::span<const Cubic> run) {
        return Stretch{run, 0, static_cast<double>(run.size())};
    };
    // Where a curve doubles back on itself, the nearest point can be on the wrong pass.
    for (const auto by : {Matching::By::nearest_point, Matching::By::parameter}) {
        Matching matching(by, limit - margin, std::max(enough, margin),
                          first.size() + second.size());
        if (matching.match(whole(first), whole(second)))
            return std::min(limit, matching.bound() + margin);
    }
    return std::nullopt;
}

}  // namespace cubist
