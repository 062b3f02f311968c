#pragma once

#include "cubist/path/path.hpp"
#include "curve/precision.hpp"

#include <optional>
#include <span>

// A circular arc between two points is fixed by its bulge: the angle by which it leaves its chord
// to the left, which is half its sweep. It arrives at as much to the right.
namespace cubist {

struct Interval {
    double low = 0;
    double high = 0;

    [[nodiscard]] bool empty() const { return !(low <= high); }
    [[nodiscard]] bool contains(double value) const { return low <= value && value <= high; }
    [[nodiscard]] double nearest_to(double value) const {
        return std::max(low, std::min(value, high));
    }
    [[nodiscard]] Interval grown(double by) const { return {low - by, high + by}; }
    [[nodiscard]] Interval within(const Interval& other) const {
        return {std::max(low, other.low), std::min(high, other.high)};
    }
    friend Interval operator+(double shift, const Interval& a) {
        return {shift + a.low, shift + a.high};
    }
    friend Interval operator-(double from, const Interval& a) {
        return {from - a.high, from - a.low};
    }
};

/// The bulges with which an arc seems to pass within `limit` of each sample's `point`. It proves
/// nothing.
///
/// With the chord from -a to a along x, the arc of bulge φ misses (x, y) by about
/// sin φ·(x² + y² − a²)/2a + cos φ·y. Each sample allows an interval of φ.
template <class Sample>
[[nodiscard]] std::optional<Interval>
bulges_through(Point from, Point to, std::span<const Sample> samples, double limit) {
    constexpr double widest_change = 0.3;  // Of φ, over which the miss counts as linear.
    const double half = distance(from, to) / 2;
    const Point middle = 0.5 * (from + to);
    const Point normal = perpendicular(to - from) / (2 * half);
    const double power_scale = 1 / (2 * half);
    const auto terms_of = [&](const Sample& sample) {
        const Point spoke = sample.point - middle;
        return Point{(squared_norm(spoke) - half * half) * power_scale, dot(spoke, normal)};
    };
    const Point central = unit(terms_of(samples[samples.size() / 2]));
    const double sine = central.y;
    const double cosine = -central.x;
    Interval change{-widest_change, widest_change};
    for (const Sample& sample : samples) {
        const auto [power, height] = terms_of(sample);
        const double miss = sine * power + cosine * height;
        const double slope = cosine * power - sine * height;
        const double inverse = 1 / std::copysign(std::abs(slope) + epsilon, slope);
        change = change.within(
            Interval{-miss * inverse, -miss * inverse}.grown(limit * std::abs(inverse)));
        if (change.empty()) return std::nullopt;
    }
    return std::atan2(sine, cosine) + change;
}

/// From the first direction to the second, in radians to the left.
[[nodiscard]] inline double turn_from(Point first, Point second) {
    return std::atan2(cross(first, second), dot(first, second));
}

/// A line if the bulge is 0. The points differ.
[[nodiscard]] Segment bulging(Point from, Point to, double bulge);
[[nodiscard]] double bulge_of(const Arc& circular);

/// Moves a segment's end, and returns how far. No other point moves further, unless it is an
/// ellipse or more than half a circle. An arc is turned and scaled about its start.
double move_end(Segment& segment, Point to);

/// A path of lines and circular arcs as it will be written, with its nodes rounded to so many
/// decimals if they are given. Each radius has the fewest digits that move its arc by no more
/// than `slack`. Raises `bound` by how far anything moves.
[[nodiscard]] Path with_plain_radii(const Path& path, std::optional<int> decimals, double slack,
                                    double& bound);
/// With rounded nodes, a point of an arc moves up to so many times as far as they do.
inline constexpr double most_leverage_of_an_arc = 1.45;
/// Half a turn, and a little for one whose ends are not quite opposite.
inline constexpr double largest_bulge = 1.58;

}  // namespace cubist
