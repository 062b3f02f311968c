#pragma once

#include "base/lanes.hpp"
#include "normalise/fit/power_cubic.hpp"

// Four points, or four pieces of a cubic, at once.
namespace cubist {

struct LanePoint {
    Lanes x;
    Lanes y;

    LanePoint() = default;
    CUBIST_LANEWISE LanePoint(const Lanes& xs, const Lanes& ys) : x(xs), y(ys) {}
    CUBIST_LANEWISE LanePoint(Point all) : x(all.x), y(all.y) {}

    CUBIST_LANEWISE Point operator[](std::size_t lane) const { return {x[lane], y[lane]}; }
};

CUBIST_LANEWISE LanePoint operator+(const LanePoint& a, const LanePoint& b) {
    return {a.x + b.x, a.y + b.y};
}
CUBIST_LANEWISE LanePoint operator-(const LanePoint& a, const LanePoint& b) {
    return {a.x - b.x, a.y - b.y};
}
CUBIST_LANEWISE LanePoint operator*(const Lanes& s, const LanePoint& a) {
    return {s * a.x, s * a.y};
}
CUBIST_LANEWISE Lanes dot(const LanePoint& a, const LanePoint& b) {
    return a.x * b.x + a.y * b.y;
}
CUBIST_LANEWISE Lanes squared_norm(const LanePoint& a) {
    return dot(a, a);
}

/// Added to a divisor that may be zero, where the dividend then is too.
inline constexpr double next_to_nothing = 1e-300;

/// A quarter turn to the left of `direction`, at length 1. Zero stays zero.
CUBIST_LANEWISE LanePoint unit_normal(const LanePoint& direction) {
    const Lanes scale = 1 / square_root(dot(direction, direction) + next_to_nothing);
    return {0 - scale * direction.y, scale * direction.x};
}

CUBIST_LANEWISE LanePoint point_at(const PowerCubic& k, const Lanes& t) {
    return k.a + t * (k.b + t * (k.c + t * k.d));
}
CUBIST_LANEWISE LanePoint velocity_at(const PowerCubic& k, const Lanes& t) {
    return k.b + t * (2 * k.c + t * (3 * k.d));
}

struct LaneSample {
    LanePoint point;
    LanePoint velocity;
};

CUBIST_LANEWISE LaneSample sample_at(const PowerCubic& k, const Lanes& t) {
    return {point_at(k, t), velocity_at(k, t)};
}

/// One step from `t` towards the feet of the perpendiculars from `point`, within [from, 1].
template <class Curve>
CUBIST_LANEWISE Lanes projected(const Curve& curve, const LanePoint& point, const Lanes& t,
                                double from = 0) {
    const auto [here, v] = sample_at(curve, t);
    const Lanes step = dot(point - here, v) / (dot(v, v) + next_to_nothing);
    return lesser(greater(t + step, from), 1);
}

using LaneCubic = std::array<LanePoint, 4>;

CUBIST_LANEWISE LanePoint between(const LanePoint& a, const LanePoint& b, const Lanes& t) {
    return a + t * (b - a);
}

/// The last two points of de Casteljau's construction. Each curve touches the line between them.
CUBIST_LANEWISE std::array<LanePoint, 2> tangents(const LaneCubic& curves, const Lanes& t) {
    const LanePoint middle = between(curves[1], curves[2], t);
    return {between(between(curves[0], curves[1], t), middle, t),
            between(middle, between(curves[2], curves[3], t), t)};
}

/// The control points of the pieces from `from` to `to`, by three interpolations each. Those are
/// convex, so the pieces may enter a proof.
CUBIST_LANEWISE LaneCubic pieces(const Cubic& curve, const Lanes& from, const Lanes& to) {
    const LaneCubic copies{curve[0], curve[1], curve[2], curve[3]};
    const std::array early = tangents(copies, from);
    const std::array late = tangents(copies, to);
    return {between(early[0], early[1], from), between(early[0], early[1], to),
            between(late[0], late[1], from), between(late[0], late[1], to)};
}

}  // namespace cubist
