// A TrueType spline is fixed by its handles, since each inner node lies midway between two. They
// start where equal steps of the cubic's parameter would put them, and are all moved together by
// Gauss–Newton on normal distances, reweighted towards the least maximum. A point of the spline
// depends on three handles, so the equations are banded and each round takes linear time.

#include "normalise/fit/quadratic_fit.hpp"

#include "cubist/curve/differential.hpp"
#include "curve/precision.hpp"
#include "normalise/fit/banded_equations.hpp"
#include "normalise/fit/power_cubic.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace cubist {
namespace {

// These are empirical. None affects the bound, since every candidate is proven afterwards.
constexpr std::size_t samples_a_curve = 6;
constexpr int most_rounds = 10;
constexpr int plain_rounds = 2;                 // Before the samples are reweighted.
constexpr int patient_rounds = 4;               // In which twice the tolerance is not yet hopeless.
constexpr double good_enough = 0.9;             // Of the tolerance.
constexpr double shortest_outer_handle = 0.05;  // Of its curve's chord.
constexpr double least_weight_factor = 0.01;    // So that no sample is forgotten.
constexpr double relative_damping = 1e-4;

class SplineFit {
public:
    SplineFit(const Cubic& cubic, std::size_t count)
        : cubic_(cubic), start_direction_(tangent_at(cubic, 0)),
          end_direction_(-tangent_at(cubic, 1)) {
        const auto steps = static_cast<double>(count);
        for (std::size_t i = 0; i < count; ++i) {
            const Cubic part =
                piece(cubic, static_cast<double>(i) / steps, static_cast<double>(i + 1) / steps);
            handles_.push_back((3 * (part[1] + part[2]) - part[0] - part[3]) / 4);
        }
        shortest_ =
            shortest_outer_handle * std::min(distance(point_at(cubic, 1 / steps), cubic[0]),
                                             distance(point_at(cubic, 1 - 1 / steps), cubic[3]));
        keep_tangents();
    }

    [[nodiscard]] std::vector<Quadratic> spline() const {
        std::vector<Quadratic> curves;
        curves.reserve(handles_.size());
        for (std::size_t i = 0; i < handles_.size(); ++i)
            curves.push_back(curve(i));
        return curves;
    }

    /// Moves the handles as `CubicFitter` does. Returns the largest distance that it sampled.
    double improve(double tolerance) {
        const std::size_t count = samples_a_curve * handles_.size();
        const PowerCubic source(cubic_);
        for (std::size_t k = 0; k < count; ++k)
            samples_.push_back({(static_cast<double>(k) + 0.5) / static_cast<double>(count), 1});
        std::vector<Point> best = handles_;
        double least = infinity;
        for (int round = 0; round < most_rounds; ++round) {
            const auto [worst, typical] = measure(source, round >= plain_rounds, tolerance);
            if (worst < least) {
                least = worst;
                best = handles_;
            }
            const double hopeless = round < patient_rounds ? 2 * tolerance : tolerance;
            if (least < good_enough * tolerance || (round >= plain_rounds && typical > hopeless))
                break;
            step();
        }
        handles_ = best;
        return least;
    }

private:
    /// Evenly spaced on the spline.
    struct Sample {
        double t;  // Of the nearest point on the cubic.
        double weight;
    };

    [[nodiscard]] Quadratic curve(std::size_t i) const {
        return {i == 0 ? cubic_[0] : 0.5 * (handles_[i - 1] + handles_[i]), handles_[i],
                i + 1 == handles_.size() ? cubic_[3] : 0.5 * (handles_[i] + handles_[i + 1])};
    }

    /// The part of a move that handle i may make: the outer ones only slide along the tangents.
    [[nodiscard]] Point allowed(std::size_t i, Point move) const {
        if (i == 0) return dot(move, start_direction_) * start_direction_;
        return i + 1 == handles_.size() ? dot(move, end_direction_) * end_direction_ : move;
    }

    void keep_tangents() {
        handles_.front() =
            cubic_[0] + std::max(shortest_, dot(handles_.front() - cubic_[0], start_direction_)) *
                            start_direction_;
        handles_.back() =
            cubic_[3] +
            std::max(shortest_, dot(handles_.back() - cubic_[3], end_direction_)) * end_direction_;
    }

    /// Sets up the next step. Returns the largest distance and the weighted mean.
    std::pair<double, double> measure(const PowerCubic& source, bool reweight, double tolerance) {
        const std::size_t last = handles_.size() - 1;
        equations_.reset(2 * handles_.size() + 2);
        double worst = 0;
        double squares = 0;
        weights_ = 0;
        for (std::size_t k = 0; k < samples_.size(); ++k) {
            auto& [t, weight] = samples_[k];
            const std::size_t i = k / samples_a_curve;
            const double u = (static_cast<double>(k % samples_a_curve) + 0.5) / samples_a_curve;
            const Point point = point_at(curve(i), u);
            t = source.project(point, t, 0, 1, 2);
            const Point offset = point - source.at(t);
            const Point normal = perpendicular(unit(source.velocity(t)));
            const double residual = dot(offset, normal);
            if (reweight) weight *= std::abs(residual) / tolerance + least_weight_factor;

            const double before = i == 0 ? 0 : (1 - u) * (1 - u) / 2;
            const double after = i == last ? 0 : u * u / 2;
            const Point a = before * allowed(i == 0 ? 0 : i - 1, normal);
            const Point b = (2 * u * (1 - u) + before + after) * allowed(i, normal);
            const Point c = after * allowed(std::min(i + 1, last), normal);
            equations_.add(2 * i, {a.x, a.y, b.x, b.y, c.x, c.y}, residual,
                           weight);  // Handle i is unknown i + 1.
            worst = std::max(worst, squared_norm(offset));
            squares += weight * residual * residual;
            weights_ += weight;
        }
        return {std::sqrt(worst), std::sqrt(squares / weights_)};
    }

    void step() {
        const std::vector<double>& moves =
            equations_.solve(relative_damping * weights_ / static_cast<double>(handles_.size()));
        for (std::size_t i = 0; i < handles_.size(); ++i)
            handles_[i] = handles_[i] + Point{moves[2 * i + 2], moves[2 * i + 3]};
        keep_tangents();
    }

    const Cubic& cubic_;
    Point start_direction_;
    Point end_direction_;  // Pointing back into the curve.
    double shortest_ = 0;  // For the outer handles.
    std::vector<Point> handles_;
    std::vector<Sample> samples_;
    double weights_ = 0;
    BandedEquations<6> equations_;  // Three handles.
};

/// The only quadratic with the cubic's tangents has its handle where they meet.
std::vector<Quadratic> single_quadratic(const Cubic& cubic) {
    const Point u = tangent_at(cubic, 0);
    const Point v = tangent_at(cubic, 1);
    const Point chord = cubic[3] - cubic[0];
    if (std::abs(cross(u, v)) < 1e-9 && std::abs(cross(u, chord)) <= 1e-9 * norm(chord))
        return {{cubic[0], 0.5 * (cubic[0] + cubic[3]), cubic[3]}};
    const double forward = cross(chord, v) / cross(u, v);
    const double back = cross(u, chord) / cross(u, v);
    if (!(forward > 0 && back > 0)) return {};
    Point handle = cubic[0] + forward * u;
    if (v.x == 0) handle.x = cubic[3].x;  // Upright and level tangents stay exactly so.
    if (v.y == 0) handle.y = cubic[3].y;
    return {{cubic[0], handle, cubic[3]}};
}

}  // namespace

std::vector<Quadratic> fit_spline(const Cubic& cubic, std::size_t count, double tolerance) {
    constexpr std::size_t most_to_improve = 64;  // Beyond that, the even spline alone converges.
    if (count == 1) return single_quadratic(cubic);
    SplineFit fit(cubic, count);
    if (count <= most_to_improve && !(fit.improve(tolerance) <= tolerance)) return {};
    return fit.spline();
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
