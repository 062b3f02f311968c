#include "normalise/stroke/bend.hpp"

#include "cubist/curve/roots.hpp"
#include "curve/precision.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cubist {
namespace {

constexpr auto dot_of = [](Point a, Point b) { return dot(a, b); };

/// At least the angle between the curve and the circles around the bend's centre, within `gap` of
/// the bend. Its sine is a quotient of polynomials, and no larger than those of their coefficients.
double largest_tilt(const Cubic& curve, const Bend& bend, double gap) {
    const double curvature = bend.turn == 0 ? 0 : 1 / bend.radius();
    const Cubic normal = transformed(curve, [&](Point p) {
        return perpendicular(bend.start_direction) - curvature * (p - bend.start);
    });
    const double shortest_normal = 1 - gap * std::abs(curvature);
    const Point ahead = shortest_normal * unit(bend.end - bend.start);
    const Quadratic velocity = derivative(curve);
    const auto across = product(normal, velocity, dot_of);
    const auto along = product(Cubic{ahead, ahead, ahead, ahead}, velocity, dot_of);
    double sine = 0;
    for (std::size_t i = 0; i <= across.degree(); ++i) {
        if (across[i] == 0 && along[i] == 0) continue;  // A handle lies on its node.
        if (!(std::abs(across[i]) < along[i])) return infinity;
        sine = std::max(sine, std::abs(across[i]) / along[i]);
    }
    return std::asin(sine);
}

}  // namespace

double Bend::radius() const {
    return distance(start, end) / (2 * std::sin(turn / 2));
}

Segment Bend::offset(double distance) const {
    const Point from = start + distance * perpendicular(start_direction);
    const Point to = end + distance * perpendicular(end_direction);
    if (turn == 0) return Line{from, to};
    const double rest = radius() - distance;
    return Arc{from, to, -rest * perpendicular(start_direction),
               std::copysign(1.0, turn) * rest * start_direction, std::abs(turn)};
}

bool reverses(Point in, Point out) {
    constexpr double reversal_sine = 1e-9;
    return dot(in, out) < 0 && std::abs(cross(in, out)) < reversal_sine;
}

double turn_between(const Bend& before, const Bend& after) {
    const Point in = before.end_direction;
    const Point out = after.start_direction;
    const double turn = std::atan2(cross(in, out), dot(in, out));
    return turn > 0 && reverses(in, out) ? turn - 2 * std::numbers::pi : turn;
}

double swing_of_normals(const Cubic& curve, const Biarc& bends, double gap, double half_width) {
    const Polynomial<3> past_joint = transformed(
        curve, [&](Point p) { return dot(p - bends[1].start, bends[1].start_direction); });
    const auto joints = roots(past_joint);
    if (joints.size() != 1) return half_width;  // No normal reaches further from its curve.
    const auto [before, after] = split(curve, joints[0]);
    const double tilt =
        std::max(largest_tilt(before, bends[0], gap), largest_tilt(after, bends[1], gap));

    const Quadratic velocity = derivative(curve);
    const auto turning =
        product(velocity, derivative(velocity), [](Point a, Point b) { return cross(a, b); });
    const auto [rightmost, leftmost] = std::ranges::minmax(turning.points());
    double slowest = infinity;
    for (const Point each : velocity.points())
        slowest = std::min(slowest, dot(each, unit(curve.end() - curve.start())));
    const auto radius_of = [](const Bend& bend) {
        return bend.turn == 0 ? infinity : std::abs(bend.radius());
    };
    const auto [tighter, wider] = std::minmax({radius_of(bends[0]), radius_of(bends[1])});

    // Normals that never cross sweep the strip between their ends, which a tilt hardly moves.
    if (tighter >= 2 * half_width &&
        std::max(leftmost, -rightmost) * half_width < std::pow(slowest, 3))
        return half_width * std::min(1.0, 2 * tilt * tilt);
    // Each normal is near the one that it tilts against, and if all turn one way, near the
    // parallel.
    const bool one_way = rightmost * leftmost >= 0 && bends[0].turn * bends[1].turn > 0;
    return std::min(half_width, tilt * (one_way ? std::min(half_width, wider) : half_width));
}

}  // namespace cubist
