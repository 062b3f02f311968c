#include "normalise/fit/proof.hpp"

#include "cubist/curve/nearest.hpp"
#include "curve/precision.hpp"
#include "normalise/fit/power_cubic.hpp"

#include <cmath>

namespace cubist {
namespace {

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
    /// For a stretch without a node.
    [[nodiscard]] Cubic curve() const {
        const auto [start, end] = on(first());
        return start == 0 && end == 1 ? run[first()] : piece(run[first()], start, end);
    }
    /// The share of its length, by chords, that lies before `node`.
    [[nodiscard]] double share_before(std::size_t node) const {
        double before = 0;
        double total = 0;
        for (std::size_t i = first(); i <= last(); ++i) {
            if (i == node) before = total;
            total += distance(run[i].start(), run[i].end()) * (on(i).second - on(i).first);
        }
        return total > 0 ? before / total : 0.5;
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
          cuts_left_(512 * curves) {}

    [[nodiscard]] double bound() const { return std::sqrt(bound_); }

    bool match(const Stretch& a, const Stretch& b) {
        if (!a.has_node()) return b.has_node() ? match(b, a) : refine(a.curve(), b.curve(), 0);
        const std::size_t node = (a.first() + a.last() + 1) / 2;
        const auto at = static_cast<double>(node);
        const Foot best = by_ == By::parameter
                              ? Foot{mix(b.from, b.to, (at - a.from) / (a.to - a.from)), 0}
                              : foot_on(b, a.run[node].start(), a.share_before(node));
        return note(best.gap) && match({a.run, a.from, at}, {b.run, b.from, best.t}) &&
               match({a.run, at, a.to}, {b.run, best.t, b.to});
    }

private:
    // All distances here are squared.
    struct Foot {
        double t;
        double gap;
    };

    [[nodiscard]] Foot foot_on(const Stretch& stretch, Point point, double share) const {
        Foot best{stretch.from, infinity};
        for (std::size_t i = stretch.first(); i <= stretch.last(); ++i) {
            const auto [from, to] = stretch.on(i);
            const Foot foot =
                foot_on(stretch.run[i], point, from, to, stretch.has_node() ? 0.5 : share, 3);
            if (foot.gap < best.gap)
                best = {std::clamp(static_cast<double>(i) + foot.t, stretch.from, stretch.to),
                        foot.gap};
        }
        return best;
    }

    [[nodiscard]] Foot foot_on(const Cubic& curve, Point point, double from, double to,
                               double guess, int steps) const {
        const PowerCubic power(curve);
        double t = power.project(point, mix(from, to, guess), from, to, steps);
        const Point offset = power.at(t) - point;
        const Point velocity = power.velocity(t);
        const double slip = dot(offset, velocity);
        // An unfinished search would overstate the distance. That matters only for a new record.
        const bool settled = slip * slip < 1e-3 * squared_norm(offset) * squared_norm(velocity);
        if (settled || squared_norm(offset) <= goal_ / slack) return {t, squared_norm(offset)};
        t = mix(from, to, nearest(piece(curve, from, to), point).t);
        return {t, squared_norm(power.at(t) - point)};
    }

    /// The bound cannot end below a distance that was met.
    bool note(double gap) {
        goal_ = std::clamp(slack * gap, goal_, limit_);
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
        // Halve the longer, or one that is nearly a point would hold up the other.
        const auto spread = [](const Cubic& c) {
            return squared_norm(c[1] - c[0]) + squared_norm(c[2] - c[1]) +
                   squared_norm(c[3] - c[2]);
        };
        const bool halve_a = 4 * spread(a) >= spread(b);
        const Cubic& other = halve_a ? b : a;
        const auto [first, second] = split(halve_a ? a : b, 0.5);
        const double t =
            by_ == By::parameter ? 0.5 : foot_on(other, second.start(), 0, 1, 0.5, 2).t;
        const auto [other_first, other_second] = split(other, t);
        return refine(first, other_first, depth + 1) && refine(second, other_second, depth + 1);
    }

    static constexpr double slack = 1.03 * 1.03;
    static constexpr int deepest = 16;  // The rounding margin counts on this.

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
