// A TrueType spline is fixed by its handles, since each inner node lies midway between two. They
// start where equal steps of the cubic's parameter would put them, and are all moved together by
// Gauss–Newton on normal distances, reweighted towards the least maximum. A point of the spline
// depends on three handles, so the equations are banded and each round takes linear time.

#include "normalise/fit/quadratic_fit.hpp"

#include "cubist/curve/differential.hpp"
#include "curve/precision.hpp"
#include "normalise/fit/snapping.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

namespace cubist {
namespace {

// These are empirical. None affects the bound, since every candidate is proven afterwards.
constexpr std::size_t groups_a_curve = 2;  // Of four samples each.
constexpr std::size_t most_spline_rounds = 10;
constexpr std::size_t plain_rounds = 2;  // Before the samples are reweighted.
// The weighted mean distance, in tolerances, above which a fit is given up.
constexpr std::array hopeless_by_round{infinity, 8.0, 2.0, 2.0, 1.0};
constexpr std::size_t last_patient_round = hopeless_by_round.size() - 1;
constexpr double good_enough_spline = 0.9;           // Of the tolerance.
constexpr double aim_before_rounding = 0.6;          // The same where whole units follow.
constexpr double shortest_outer_handle = 0.05;       // Of its curve's chord.
constexpr double least_spline_weight_factor = 0.01;  // So that no sample is forgotten.
constexpr double relative_damping = 1e-4;

/// Where a group's samples lie on their quadratic. All are evenly spaced.
CUBIST_LANEWISE Lanes sample_parameters(std::size_t group) {
    constexpr double step = 1.0 / (groups_a_curve * Lanes::count);
    return step * (Lanes{0.5, 1.5, 2.5, 3.5} + static_cast<double>(group * Lanes::count));
}

CUBIST_LANEWISE LanePoint point_at(const Quadratic& curve, const Lanes& u) {
    return curve[0] + u * (2 * (curve[1] - curve[0]) + u * (curve[0] + curve[2] - 2 * curve[1]));
}

/// The only quadratic with the cubic's tangents has its handle where they meet.
std::optional<Quadratic> single_quadratic(const Cubic& cubic) {
    const Point u = tangent_at(cubic, 0);
    const Point v = tangent_at(cubic, 1);
    const Point chord = cubic[3] - cubic[0];
    if (std::abs(cross(u, v)) < 1e-9 && std::abs(cross(u, chord)) <= 1e-9 * norm(chord))
        return Quadratic{cubic[0], 0.5 * (cubic[0] + cubic[3]), cubic[3]};
    const double forward = cross(chord, v) / cross(u, v);
    const double back = cross(u, chord) / cross(u, v);
    if (!(forward > 0 && back > 0)) return std::nullopt;
    Point handle = cubic[0] + forward * u;
    if (v.x == 0) handle.x = cubic[3].x;  // Upright and level tangents stay exactly so.
    if (v.y == 0) handle.y = cubic[3].y;
    return Quadratic{cubic[0], handle, cubic[3]};
}

/// A quick way to refuse: one of them reaches further from their chord than the other can.
bool bulges_differ(const Cubic& cubic, const Quadratic& quadratic, double tolerance) {
    const Point across = perpendicular(unit(cubic[3] - cubic[0]));
    const double first = dot(cubic[1] - cubic[0], across);
    const double second = dot(cubic[2] - cubic[0], across);
    const double height = std::abs(dot(quadratic[1] - cubic[0], across)) / 2;
    return 3 * std::abs(first + second) / 8 > height + tolerance ||
           3 * std::max(std::abs(first), std::abs(second)) / 4 < height - tolerance;
}

}  // namespace

bool SplineFitter::fit(const Cubic& cubic, std::size_t count, double tolerance,
                       std::vector<Quadratic>& spline) {
    constexpr std::size_t most_to_improve = 64;  // Beyond that, the even spline alone converges.
    spline.clear();
    if (count == 1) {
        const std::optional<Quadratic> single = single_quadratic(cubic);
        if (!single || bulges_differ(cubic, *single, tolerance)) return false;
        spline.push_back(*single);
        return true;
    }
    start(cubic, count);
    if (count <= most_to_improve &&
        !(run_wide([&] { return improve(PowerCubic(cubic), tolerance, good_enough_spline); }) <=
          tolerance))
        return false;
    for (std::size_t i = 0; i < count; ++i)
        spline.push_back(curve(i));
    return true;
}

bool SplineFitter::fit_on_grid(std::span<const Cubic> run, std::size_t count, double tolerance,
                               std::vector<Quadratic>& spline) {
    spline.clear();
    start_ = on_grid(run.front().start());
    end_ = on_grid(run.back().end());
    start_direction_ = tangent_at(run.front(), 0);
    end_direction_ = -tangent_at(run.back(), 1);
    if (count == 1) {
        const std::optional<Quadratic> single =
            single_quadratic({start_, start_ + start_direction_, end_ + end_direction_, end_});
        if (single) spline.push_back(transformed(*single, on_grid));
        return single.has_value();
    }
    const Guide source(run);
    const double step = 1 / static_cast<double>(count);
    const auto after = [&](double steps) { return source.at(steps * step); };
    handles_.clear();
    for (std::size_t i = 0; i < count; ++i) {
        const auto first = static_cast<double>(i);
        handles_.push_back(2 * after(first + 0.5) - 0.5 * (after(first) + after(first + 1)));
    }
    shortest_ = shortest_outer_handle *
                std::min(distance(after(1), start_), distance(source.at(1 - step), end_));
    keep_tangents();
    const bool fits = run_wide([&] {
        return improve(source, tolerance, aim_before_rounding) <= tolerance &&
               round_handles(source, tolerance) <= tolerance;
    });
    if (!fits) return false;
    for (std::size_t i = 0; i < count; ++i)
        spline.push_back(curve(i));
    return true;
}

double SplineFitter::round_handles(const Guide& source, double tolerance) {
    constexpr double enough = 0.95;  // Samples miss a little of the distance.
    constexpr int passes = 2;
    const std::vector<Point> ideal = handles_;
    std::ranges::transform(ideal, handles_.begin(), on_grid);
    handles_.front() = smoothest_handle(start_, ideal.front());
    handles_.back() = smoothest_handle(end_, ideal.back());
    double least = measure(source, false, tolerance).worst;
    for (std::size_t turn = 0; turn < passes * ideal.size() && least > enough * tolerance; ++turn) {
        const std::size_t i = turn % ideal.size();
        Point best = handles_[i];
        for (const Point place : grid_points_around(ideal[i])) {
            if (place == best) continue;
            handles_[i] = place;
            const double worst = measure(source, false, tolerance).worst;
            if (worst >= least) continue;
            least = worst;
            best = place;
        }
        handles_[i] = best;
    }
    return least;
}

void SplineFitter::start(const Cubic& cubic, std::size_t count) {
    start_ = cubic[0];
    end_ = cubic[3];
    start_direction_ = tangent_at(cubic, 0);
    end_direction_ = -tangent_at(cubic, 1);
    const PowerCubic source(cubic);
    const double step = 1 / static_cast<double>(count);
    handles_.resize(count);
    for (std::size_t i = 0; i < count; ++i) {
        const double middle = (static_cast<double>(i) + 0.5) * step;
        handles_[i] = source.at(middle) - step * step / 4 * (source.c + 3 * middle * source.d);
    }
    shortest_ = shortest_outer_handle * std::min(distance(source.at(step), cubic[0]),
                                                 distance(source.at(1 - step), cubic[3]));
    keep_tangents();
}

template <class Source>
double SplineFitter::improve(const Source& source, double tolerance, double aim) {
    samples_.resize(groups_a_curve * handles_.size());
    for (std::size_t i = 0; i < handles_.size(); ++i)
        for (std::size_t group = 0; group < groups_a_curve; ++group)
            samples_[groups_a_curve * i + group] = {
                (sample_parameters(group) + static_cast<double>(i)) /
                    static_cast<double>(handles_.size()),
                1};
    best_ = handles_;
    double least = infinity;
    for (std::size_t round = 0; round < most_spline_rounds; ++round) {
        const Misfit misfit = measure(source, round >= plain_rounds, tolerance);
        if (misfit.worst < least) {
            least = misfit.worst;
            best_ = handles_;
        }
        const double hopeless = hopeless_by_round[std::min(round, last_patient_round)] * tolerance;
        if (least < aim * tolerance || misfit.typical > hopeless) break;
        step();
    }
    handles_.swap(best_);
    return least;
}

Quadratic SplineFitter::curve(std::size_t i) const {
    return {i == 0 ? start_ : 0.5 * (handles_[i - 1] + handles_[i]), handles_[i],
            i + 1 == handles_.size() ? end_ : 0.5 * (handles_[i] + handles_[i + 1])};
}

void SplineFitter::keep_tangents() {
    const auto place = [this](Point& handle, Point node, Point direction) {
        handle = node + std::max(shortest_, dot(handle - node, direction)) * direction;
    };
    place(handles_.front(), start_, start_direction_);
    place(handles_.back(), end_, end_direction_);
}

template <class Source>
SplineFitter::Misfit SplineFitter::measure(const Source& source, bool reweight, double tolerance) {
    Lanes worst;
    Lanes squares;
    Lanes weights;
    for (std::size_t k = 0; k < samples_.size(); ++k) {
        Samples& group = samples_[k];
        const LanePoint point =
            point_at(curve(k / groups_a_curve), sample_parameters(k % groups_a_curve));
        group.t = projected(source, point, projected(source, point, group.t));
        const LaneSample nearest = sample_at(source, group.t);
        const LanePoint offset = point - nearest.point;
        group.normal = unit_normal(nearest.velocity);
        group.residual = dot(offset, group.normal);
        if (reweight)
            group.weight = group.weight * (absolute(group.residual) * (1 / tolerance) +
                                           least_spline_weight_factor);
        worst = greater(worst, dot(offset, offset));
        squares = squares + group.weight * group.residual * group.residual;
        weights = weights + group.weight;
    }
    weights_ = total(weights);
    return {std::sqrt(greatest(worst)), std::sqrt(total(squares) / weights_)};
}

/// How the residuals of a group on quadratic i change with the handles from i − 1 to i + 1.
std::array<Lanes, SplineFitter::band> SplineFitter::slopes(std::size_t i, std::size_t group) const {
    const std::size_t last = handles_.size() - 1;
    const LanePoint& normal = samples_[groups_a_curve * i + group].normal;
    // The outer handles only slide along the tangents.
    const auto allowed = [&](std::size_t handle) {
        if (handle != 0 && handle != last) return normal;
        const Point direction = handle == 0 ? start_direction_ : end_direction_;
        return dot(normal, direction) * LanePoint(direction);
    };
    const Lanes u = sample_parameters(group);
    const Lanes before = i == 0 ? 0 : 0.5 * (1 - u) * (1 - u);
    const Lanes after = i == last ? 0 : 0.5 * u * u;
    const LanePoint a = before * allowed(i - 1);
    const LanePoint b = (2 * u * (1 - u) + before + after) * allowed(i);
    const LanePoint c = after * allowed(i + 1);
    return {a.x, a.y, b.x, b.y, c.x, c.y};
}

void SplineFitter::step() {
    equations_.reset(2 * handles_.size() + 2);  // Handle i is the pair of unknowns i + 1.
    for (std::size_t k = 0; k < samples_.size(); ++k)
        equations_.add(2 * (k / groups_a_curve), slopes(k / groups_a_curve, k % groups_a_curve),
                       samples_[k].residual, samples_[k].weight);
    const std::vector<double>& moves =
        equations_.solve(relative_damping * weights_ / static_cast<double>(handles_.size()));
    for (std::size_t i = 0; i < handles_.size(); ++i)
        handles_[i] = handles_[i] + Point{moves[2 * i + 2], moves[2 * i + 3]};
    keep_tangents();
}

std::vector<Quadratic> linear_spline(const Cubic& cubic, std::size_t count) {
    const auto steps = static_cast<double>(count);
    // A handle moves from its piece's first tangent, in the first piece, to its last, in the last.
    const auto handle = [&](std::size_t i) {
        const auto step = static_cast<double>(i);
        const Cubic part = piece(cubic, step / steps, (step + 1) / steps);
        return mix(part[0] + 1.5 * (part[1] - part[0]), part[3] + 1.5 * (part[2] - part[3]),
                   step / (steps - 1));
    };
    std::vector<Quadratic> spline;
    for (std::size_t i = 0; i < count; ++i)
        spline.push_back({i == 0 ? cubic[0] : spline.back().end(), handle(i),
                          i + 1 == count ? cubic[3] : 0.5 * (handle(i) + handle(i + 1))});
    return spline;
}

}  // namespace cubist
