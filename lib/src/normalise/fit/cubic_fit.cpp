// A cubic with given ends and end tangents has two unknowns: the lengths of its handles. They are
// found by Gauss–Newton on the distances along the normals of some samples. Once that has settled,
// the samples are reweighted (Lawson's method), which moves the fit from least squares towards the
// least maximum. The search ends as soon as it passes, or shows that it cannot.

#include "normalise/fit/cubic_fit.hpp"

#include "cubist/curve/features.hpp"
#include "cubist/curve/intersection.hpp"
#include "curve/precision.hpp"
#include "normalise/fit/power_cubic.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

// All of these are empirical, tuned on real fonts for few curves in little time. None affects the
// bound, since every candidate is proven afterwards.

// The first guess. Lengths are shares of the chord, or of the way to where the tangents meet.
constexpr double nearest_meeting = 0.15;
constexpr double furthest_meeting = 1.2;
constexpr double handle_share_of_meeting = 0.6;
constexpr double long_handle = 0.6;
constexpr double short_handle = 0.15;
constexpr std::size_t most_pieces_of_a_whole = 4;
constexpr double most_uneven_handles = 4;

// Samples.
constexpr std::size_t usual_samples = 12;
constexpr std::size_t dense_samples = 32;
constexpr double weight_of_turning = 0.3;  // Beside that of length.
constexpr double least_turning = 0.1;
constexpr double least_weight_factor = 0.01;  // So that no sample is forgotten.

// Steps. Lengths are shares of the curves' length.
constexpr int most_rounds = 14;
constexpr double first_damping = 0.03;  // Heavy, to prefer the even handles that a designer draws.
constexpr double damping_decay = 8;
constexpr double least_damping = 1e-5;
constexpr double longest_step = 0.25;
constexpr double shortest_handle = 0.01;
constexpr double longest_handle = 1.2;

// When to stop. Distances are shares of the tolerance.
constexpr double near_the_optimum = 1.15;
constexpr double hardly_better = 0.9;
constexpr double good_enough = 0.93;
constexpr double good_enough_at_once = 0.1;
constexpr double hopeless_while_moving = 4;
constexpr double hopeless_from_another_guess = 3;
constexpr double hopeless_share_of_length = 1e-3;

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
    const bool meet = std::min(reach.x, reach.y) > nearest_meeting * size &&
                      std::max(reach.x, reach.y) < furthest_meeting * size;
    if (meet) return handle_share_of_meeting * reach;
    // A third of the chord on a line, and two thirds on a half circle.
    const double third =
        size /
        (1.5 + 1.5 * std::max(0.0, dot(start_direction - end_direction, chord) / (2 * size)));
    return {third, third};
}

/// The handles of the cubic that a few curves seem to have been cut from, if there is one. The two
/// handles at a cut are in the same ratio as the ranges of the parameter on its two sides.
std::optional<Point> handles_of_whole(std::span<const Cubic> pieces, double length) {
    if (pieces.size() > most_pieces_of_a_whole) return std::nullopt;
    const auto leg = [](const Cubic& piece, std::size_t k) {
        return squared_norm(piece[k + 1] - piece[k]);
    };
    double range = 1;  // Both in units of the first piece's range.
    double whole_range = 1;
    for (std::size_t i = 1; i < pieces.size(); ++i) {
        range *= std::sqrt(leg(pieces[i], 0) / leg(pieces[i - 1], 2));
        whole_range += range;
    }
    const Point handles = whole_range * Point{std::sqrt(leg(pieces.front(), 0)),
                                              std::sqrt(leg(pieces.back(), 2)) / range};
    // A leg without length gives no number, and fails these tests too.
    const bool is_likely = handles.x < most_uneven_handles * handles.y &&
                           handles.y < most_uneven_handles * handles.x &&
                           handles.x + handles.y < longest_handle * length;
    return is_likely ? std::optional(handles) : std::nullopt;
}

/// The normal equations of a weighted least-squares problem in two unknowns.
struct NormalEquations {
    double aa = 0, ab = 0, bb = 0;
    Point right;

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
    const double turn_weight =
        weight_of_turning * length / (turns_[last] - turns_[first] + least_turning);
    const auto measure = [&](std::size_t node) {
        return lengths_[node] + turn_weight * turns_[node];
    };
    const double spacing = (measure(last) - measure(first)) / static_cast<double>(count + 1);
    Lanes places = measure(first) + spacing * Lanes{1, 2, 3, 4};
    samples_.resize(count / Lanes::count);
    std::size_t i = first;
    for (Samples& four : samples_) {
        std::array<std::size_t, Lanes::count> curves{};
        for (std::size_t lane = 0; lane < Lanes::count; ++lane) {
            for (std::size_t stride = (last - i) / 2; stride > 0; stride /= 2)
                while (i + stride < last && measure(i + stride) <= places[lane])
                    i += stride;
            curves[lane] = i;
        }
        const auto gather = [&](auto value_of) {
            return Lanes{value_of(curves[0]), value_of(curves[1]), value_of(curves[2]),
                         value_of(curves[3])};
        };
        const auto control = [&](std::size_t k) {
            return LanePoint{gather([&](std::size_t curve) { return run_[curve][k].x; }),
                             gather([&](std::size_t curve) { return run_[curve][k].y; })};
        };
        const Lanes start = gather(measure);
        const Lanes end = gather([&](std::size_t curve) { return measure(curve + 1); });
        const Lanes t = lesser(greater((places - start) / (end - start + next_to_nothing), 0), 1);
        const auto [behind, ahead] = tangents({control(0), control(1), control(2), control(3)}, t);
        const Lanes before = gather([&](std::size_t curve) { return lengths_[curve]; });
        const Lanes after = gather([&](std::size_t curve) { return lengths_[curve + 1]; });
        four.point = between(behind, ahead, t) - run_[first].start();
        four.normal = unit_normal(ahead - behind);
        four.share = (before + t * (after - before) - lengths_[first]) / length;
        places = places + spacing * Lanes::count;
    }
}

struct CubicFitter::Measured {
    NormalEquations equations;
    double worst;
    double squares;
    double weights;
};

/// How far the samples are from the cubic with these handles. Reweighting takes the tolerance.
CubicFitter::Measured CubicFitter::measure(const Ends& ends, Point handles,
                                           std::optional<double> reweighting_by) {
    const PowerCubic candidate(ends.with(handles));
    for (Samples& four : samples_)
        four.t = projected(candidate, four.point, four.t);

    Lanes aa, ab, bb, worst, squares, weights;
    LanePoint right;
    for (Samples& four : samples_) {
        const Lanes& t = four.t;
        const LanePoint offset = point_at(candidate, t) - four.point;
        const Lanes residual = dot(offset, four.normal);
        if (reweighting_by)
            four.weight =
                four.weight * (absolute(residual) / *reweighting_by + least_weight_factor);
        const LanePoint slope = 3 * t * (1 - t) *
                                LanePoint{(1 - t) * dot(ends.start_direction, four.normal),
                                          t * dot(ends.end_direction, four.normal)};
        const LanePoint weighted = four.weight * slope;
        aa = aa + weighted.x * slope.x;
        ab = ab + weighted.x * slope.y;
        bb = bb + weighted.y * slope.y;
        right = right - residual * weighted;
        worst = greater(worst, dot(offset, offset));
        squares = squares + four.weight * residual * residual;
        weights = weights + four.weight;
    }
    return {{total(aa), total(ab), total(bb), {total(right.x), total(right.y)}},
            std::sqrt(greatest(worst)),
            total(squares),
            total(weights)};
}

/// Leaves the best handle lengths, and returns their largest distance.
double CubicFitter::improve(const Ends& ends, Point& handles, double tolerance) {
    double least = infinity;
    double previous = infinity;
    bool reweighting = false;
    double damping = first_damping;
    Point trial = handles;
    for (int round = 0; round < most_rounds; ++round) {
        const auto [equations, worst, squares, weights] =
            measure(ends, trial, reweighting ? std::optional(tolerance) : std::nullopt);
        if (worst < least) {
            least = worst;
            handles = trial;
        }
        const double typical = std::sqrt(squares / weights);
        // What a free step promises. No choice of handles has a maximum below its weighted mean.
        const double promised = std::sqrt(
            std::max(0.0, squares - dot(equations.solve(least_damping), equations.right)) /
            weights);
        const bool has_stalled = round > 2 && typical > hardly_better * previous;
        const bool settled = has_stalled || typical < near_the_optimum * promised;
        if (least < (settled || round > 1 ? good_enough : good_enough_at_once) * tolerance) break;
        if (round > 0 && promised > (settled ? 1 : hopeless_while_moving) * tolerance) break;
        const Point step = equations.solve(damping);
        damping = std::max(damping / damping_decay, least_damping);
        reweighting |= settled && round > 0;
        previous = typical;

        const double stride =
            std::min(1.0, longest_step * ends.length / (magnitude(step) + 1e-300));
        const auto within = [&](double handle) {
            return std::clamp(handle, shortest_handle * ends.length, longest_handle * ends.length);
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
    run_wide([&] { take_samples(first, last, dense ? dense_samples : usual_samples); });

    std::optional<Point> guess = handles_of_whole(run_.subspan(first, last - first), ends.length);
    if (!guess) guess = even_handles(ends.chord, ends.start_direction, ends.end_direction);
    // A cubic has up to three good fits: with even handles, or with either one the longer.
    for (const Point shares : {*guess / ends.length, Point{long_handle, short_handle},
                               Point{short_handle, long_handle}}) {
        Point handles = ends.length * shares;
        const double error = run_wide([&] {
            for (Samples& four : samples_) {
                four.t = four.share + 1.5 * (shares.y - shares.x) * four.share * (1 - four.share);
                four.weight = 1;
            }
            return improve(ends, handles, tolerance);
        });
        const Cubic cubic{start, start + handles.x * ends.start_direction,
                          end + handles.y * ends.end_direction, end};
        if (error <= tolerance && is_well_formed(cubic)) return cubic;
        if (error >
            hopeless_from_another_guess * tolerance + hopeless_share_of_length * ends.length)
            break;
    }
    return std::nullopt;
}

}  // namespace cubist
