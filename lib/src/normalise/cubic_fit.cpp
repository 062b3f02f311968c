#include "normalise/cubic_fit.hpp"

#include "cubist/curve/features.hpp"
#include "cubist/curve/intersection.hpp"
#include "curve/precision.hpp"
#include "normalise/power_cubic.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

bool is_well_formed(const Cubic& cubic) {
    const Point chord = cubic[3] - cubic[0];
    if (dot(cubic[2] - cubic[1], chord) < 0) return false;  // The handles have passed each other.
    if (dot(cubic[1] - cubic[0], chord) > 0 && dot(cubic[3] - cubic[2], chord) > 0) return true;
    return !self_intersection(cubic) && cusps(cubic).empty();
}

/// Handles that reach equally far towards where the tangents meet, if that is near.
Point even_handles(Point chord, Point start_direction, Point end_direction) {
    const Point reach = Point{cross(chord, end_direction), cross(chord, start_direction)} /
                        cross(start_direction, end_direction);
    const double size = norm(chord);
    const bool meet =
        std::min(reach.x, reach.y) > 0.15 * size && std::max(reach.x, reach.y) < 1.2 * size;
    if (meet) return 0.6 * reach;
    const double third =
        size /
        (1.5 + 1.5 * std::max(0.0, dot(start_direction - end_direction, chord) / (2 * size)));
    return {third, third};
}

/// The normal equations of a weighted least-squares problem in two unknowns.
struct NormalEquations {
    double aa = 0, ab = 0, bb = 0;
    Point right;

    void add(Point slope, double residual, double weight) {
        aa += weight * slope.x * slope.x;
        ab += weight * slope.x * slope.y;
        bb += weight * slope.y * slope.y;
        right = right - weight * residual * slope;
    }

    /// Trading one handle for the other hardly changes a curve, so that direction needs damping.
    [[nodiscard]] Point solve(double damping) const {
        const double extra = damping * (aa + bb) + 1e-30;
        const double determinant = (aa + extra) * (bb + extra) - ab * ab;
        return Point{(bb + extra) * right.x - ab * right.y, (aa + extra) * right.y - ab * right.x} /
               determinant;
    }
};

}  // namespace

void CubicFitter::set_run(std::span<const Cubic> run) {
    run_ = run;
    lengths_.assign(1, 0);
    turns_.assign(1, 0);
    for (const Cubic& c : run) {
        const double polygon = distance(c[0], c[1]) + distance(c[1], c[2]) + distance(c[2], c[3]);
        lengths_.push_back(lengths_.back() + (polygon + distance(c[0], c[3])) / 2);
        turns_.push_back(turns_.back() + distance(tangent_at(c, 0), tangent_at(c, 1)));
    }
}

/// Spread evenly over a blend of length and turning, so that a tight bend gets its share.
void CubicFitter::take_samples(std::size_t first, std::size_t last, std::size_t count) {
    const double length = lengths_[last] - lengths_[first];
    const double turn_weight = 0.3 * length / (turns_[last] - turns_[first] + 0.1);
    const auto measure = [&](std::size_t node) {
        return lengths_[node] + turn_weight * turns_[node];
    };
    samples_.clear();
    std::size_t i = first;
    for (std::size_t k = 1; k <= count; ++k) {
        const double place = mix(measure(first), measure(last),
                                 static_cast<double>(k) / static_cast<double>(count + 1));
        for (std::size_t stride = (last - i) / 2; stride > 0; stride /= 2)
            while (i + stride < last && measure(i + stride) <= place)
                i += stride;
        const double t =
            std::clamp((place - measure(i)) / (measure(i + 1) - measure(i) + 1e-300), 0.0, 1.0);
        const PowerCubic curve(run_[i]);
        const double share = (mix(lengths_[i], lengths_[i + 1], t) - lengths_[first]) / length;
        samples_.push_back({curve.at(t) - run_[first].start(),
                            perpendicular(unit(curve.velocity(t))), share, share, 1});
    }
}

/// Gauss–Newton on the distances along the samples' normals, then reweighted towards the least
/// maximum (Lawson). Leaves the best handle lengths, and returns their largest distance.
double CubicFitter::improve(const Ends& ends, Point& handles, double tolerance) {
    constexpr int most_rounds = 14;
    double least = infinity;
    double previous = infinity;
    bool reweighting = false;
    double damping = 0.03;
    Point trial = handles;
    for (int round = 0; round < most_rounds; ++round) {
        const PowerCubic candidate(ends.with(trial));
        NormalEquations equations;
        double worst = 0;
        double squares = 0;
        double weights = 0;
        for (Sample& sample : samples_) {
            const double t = sample.t =
                candidate.project(sample.point, sample.t, 0, 1, round < 2 ? 2 : 1);
            const Point offset = candidate.at(t) - sample.point;
            const double residual = dot(offset, sample.normal);
            if (reweighting) sample.weight *= std::abs(residual) / tolerance + 0.01;
            const double basis = 3 * t * (1 - t);
            equations.add(basis * Point{(1 - t) * dot(ends.start_direction, sample.normal),
                                        t * dot(ends.end_direction, sample.normal)},
                          residual, sample.weight);
            worst = std::max(worst, squared_norm(offset));
            squares += sample.weight * residual * residual;
            weights += sample.weight;
        }
        worst = std::sqrt(worst);
        if (worst < least) {
            least = worst;
            handles = trial;
        }
        const double typical = std::sqrt(squares / weights);
        // What a free step promises. No choice of handles has a maximum below its weighted mean.
        const double promised = std::sqrt(
            std::max(0.0, squares - dot(equations.solve(1e-5), equations.right)) / weights);
        const bool settled = typical < 1.15 * promised || (round > 2 && typical > 0.9 * previous);
        if (least < (settled || round > 1 ? 0.93 : 0.1) * tolerance) break;
        if (round > 0 && promised > (settled ? 1 : 4) * tolerance) break;
        // Heavy damping at first prefers the even handles that a designer would draw.
        const Point step = equations.solve(damping);
        damping = std::max(damping / 8, 1e-5);
        reweighting |= settled && round > 0;
        previous = typical;

        const double stride = std::min(1.0, 0.25 * ends.length / (magnitude(step) + 1e-300));
        const auto within = [&](double handle) {
            return std::clamp(handle, 0.01 * ends.length, 1.2 * ends.length);
        };
        trial = {within(trial.x + stride * step.x), within(trial.y + stride * step.y)};
    }
    return least;
}

std::optional<Cubic> CubicFitter::fit(std::size_t first, std::size_t last, double tolerance,
                                      bool dense) {
    constexpr double most_turning = 4.5;  // One cubic without a loop cannot follow more.
    const Point start = run_[first].start();
    const Point end = run_[last - 1].end();
    const Ends ends{end - start, tangent_at(run_[first], 0), -tangent_at(run_[last - 1], 1),
                    lengths_[last] - lengths_[first]};
    if (start == end || !(ends.length > 0) || turns_[last] - turns_[first] > most_turning)
        return std::nullopt;
    take_samples(first, last, dense ? 32 : 12);

    // A cubic has up to three good fits: with even handles, or with either one the longer.
    for (const Point shares :
         {even_handles(ends.chord, ends.start_direction, ends.end_direction) / ends.length,
          Point{0.6, 0.15}, Point{0.15, 0.6}}) {
        for (Sample& sample : samples_) {
            sample.t =
                sample.share + 3 * sample.share * (1 - sample.share) * (shares.y - shares.x) / 2;
            sample.weight = 1;
        }
        Point handles = ends.length * shares;
        const double error = improve(ends, handles, tolerance);
        const Cubic cubic{start, start + handles.x * ends.start_direction,
                          end + handles.y * ends.end_direction, end};
        if (error <= tolerance && is_well_formed(cubic)) return cubic;
        if (error > 3 * tolerance + 1e-3 * ends.length) break;
    }
    return std::nullopt;
}

}  // namespace cubist
