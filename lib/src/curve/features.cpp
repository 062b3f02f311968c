#include "cubist/curve/features.hpp"

#include "base/overloaded.hpp"
#include "cubist/curve/roots.hpp"
#include "curve/precision.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>

namespace cubist {
namespace {

/// Parameters closer than this, to an end or to each other, are one place.
constexpr double same_parameter = 1e-12;

void add_inner(Parameters& list, double t) {
    if (t > (list.empty() ? 0 : list.back()) + same_parameter && t < 1 - same_parameter)
        list.push_back(t);
}

/// Where a + b·t + c·t², given by its Bernstein coefficients, changes sign.
Parameters sign_changes(double first, double middle, double last) {
    Parameters found;
    const double discriminant = middle * middle - first * last;
    if (discriminant <= 8 * epsilon * middle * middle) return found;
    // The roots in t / (1 − t) are first / q and q / last; this q avoids cancellation.
    const double q = -(middle + std::copysign(std::sqrt(discriminant), middle));
    const double one = first / (first + q);
    const double other = q / (q + last);
    add_inner(found, std::min(one, other));
    add_inner(found, std::max(one, other));
    return found;
}

/// The parameters of `angle` and of every whole number of `period` before and after it.
Parameters periodic(const Arc& arc, double angle, double period) {
    Parameters found;
    const double first = angle - period * std::floor(angle / period);
    for (int i = 0; i < 4; ++i)
        add_inner(found, (first + i * period) / arc.sweep);
    return found;
}

}  // namespace

Parameters extrema_along(const Segment& segment, Point direction) {
    const auto rise = [direction](Point from, Point to) { return dot(to - from, direction); };
    return std::visit(
        Overloaded{[](const Line&) { return Parameters{}; },
                   [&](const Quadratic& q) {
                       Parameters found;
                       const double first = rise(q[0], q[1]);
                       const double last = rise(q[1], q[2]);
                       if (first * last < 0) add_inner(found, first / (first - last));
                       return found;
                   },
                   [&](const Cubic& c) {
                       return sign_changes(rise(c[0], c[1]), rise(c[1], c[2]), rise(c[2], c[3]));
                   },
                   [&](const Arc& arc) {
                       const Point phase{dot(arc.radial, direction), dot(arc.conjugate, direction)};
                       if (phase == Point{}) return Parameters{};
                       return periodic(arc, std::atan(phase.y / phase.x), std::numbers::pi);
                   }},
        segment);
}

Parameters extrema(const Segment& segment) {
    const Parameters in_x = extrema_along(segment, {1, 0});
    const Parameters in_y = extrema_along(segment, {0, 1});
    Parameters merged;
    const double* y = in_y.begin();
    for (const double x : in_x) {
        for (; y != in_y.end() && *y < x; ++y)
            add_inner(merged, *y);
        add_inner(merged, x);
    }
    for (; y != in_y.end(); ++y)
        add_inner(merged, *y);
    return merged;
}

Parameters inflections(const Segment& segment) {
    const auto* cubic = std::get_if<Cubic>(&segment);
    if (cubic == nullptr) return {};
    const auto [a, b, c] = derivative(*cubic).points();
    const double noise = rounding_margin(magnitude(*cubic)) * (norm(a) + norm(b) + norm(c));
    const auto turn = [noise](Point u, Point v) {
        return std::abs(cross(u, v)) > noise ? cross(u, v) : 0;
    };
    // The cross product of velocity and acceleration, whose cubic term cancels. Rounding can part
    // the double root that it has at a cusp.
    const Parameters changes = sign_changes(turn(a, b), turn(a, c) / 2, turn(b, c));
    return changes.size() == 2 && !cusps(segment).empty() ? Parameters{} : changes;
}

Parameters speed_extrema(const Segment& segment) {
    return std::visit(
        Overloaded{[](const Arc& arc) {
                       const Point phase{squared_norm(arc.radial) - squared_norm(arc.conjugate),
                                         2 * dot(arc.radial, arc.conjugate)};
                       if (norm(phase) <= 8 * epsilon * squared_norm(arc.radial))
                           return Parameters{};
                       return periodic(arc, std::atan(phase.y / phase.x) / 2, std::numbers::pi / 2);
                   },
                   [](const auto& curve) {
                       const auto velocity = derivative(curve);
                       const auto gain = product(velocity, derivative(velocity),
                                                 [](Point u, Point v) { return dot(u, v); });
                       Parameters found;
                       for (const double t : roots(gain))
                           add_inner(found, t);
                       return found;
                   }},
        segment);
}

Parameters cusps(const Segment& segment) {
    const auto speed = [&](double t) { return norm(derivative_at(segment, t)); };
    const Parameters candidates = speed_extrema(segment);
    double greatest = std::max(speed(0), speed(1));
    for (const double t : candidates)
        greatest = std::max(greatest, speed(t));
    Parameters found;
    for (const double t : candidates) {
        // Without acceleration the curve only pauses, and then goes on the same way.
        const bool turns_back = norm(derivative_at(segment, t, 2)) > 1e-4 * greatest;
        if (speed(t) <= 1e-9 * greatest && turns_back) found.push_back(t);
    }
    return found;
}

Box bounds(const Segment& segment) {
    Box box;
    box.include(start_of(segment));
    box.include(end_of(segment));
    for (const double t : extrema(segment))
        box.include(point_at(segment, t));
    return box;
}

}  // namespace cubist
