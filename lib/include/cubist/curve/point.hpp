#pragma once

#include "cubist/base/export.hpp"

#include <cmath>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A point or a vector in the plane.
struct Point {
    double x = 0;
    double y = 0;

    friend constexpr bool operator==(Point, Point) = default;
    friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr Point operator-(Point a) { return {-a.x, -a.y}; }
    friend constexpr Point operator*(double s, Point a) { return {s * a.x, s * a.y}; }
    friend constexpr Point operator*(Point a, double s) { return s * a; }
    friend constexpr Point operator/(Point a, double s) { return {a.x / s, a.y / s}; }
};

/// A point or a vector in space.
struct Point3 {
    double x = 0;
    double y = 0;
    double z = 0;

    friend constexpr bool operator==(Point3, Point3) = default;
    friend constexpr Point3 operator+(Point3 a, Point3 b) {
        return {a.x + b.x, a.y + b.y, a.z + b.z};
    }
    friend constexpr Point3 operator-(Point3 a, Point3 b) {
        return {a.x - b.x, a.y - b.y, a.z - b.z};
    }
    friend constexpr Point3 operator-(Point3 a) { return {-a.x, -a.y, -a.z}; }
    friend constexpr Point3 operator*(double s, Point3 a) { return {s * a.x, s * a.y, s * a.z}; }
    friend constexpr Point3 operator*(Point3 a, double s) { return s * a; }
    friend constexpr Point3 operator/(Point3 a, double s) { return {a.x / s, a.y / s, a.z / s}; }
};

[[nodiscard]] constexpr double dot(double a, double b) {
    return a * b;
}
[[nodiscard]] constexpr double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
[[nodiscard]] constexpr double dot(Point3 a, Point3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/// Positive if `b` points to the left of `a`, where y points up.
[[nodiscard]] constexpr double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
[[nodiscard]] constexpr Point3 cross(Point3 a, Point3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// A quarter turn to the left, where y points up.
[[nodiscard]] constexpr Point perpendicular(Point a) {
    return {-a.y, a.x};
}

/// What has a length and an angle: `double`, `Point` and `Point3`.
template <class P>
concept Euclidean = requires(P a) {
    dot(a, a);
};

template <Euclidean P>
[[nodiscard]] constexpr double squared_norm(P a) {
    return dot(a, a);
}

template <Euclidean P>
[[nodiscard]] double norm(P a) {
    return std::sqrt(dot(a, a));
}

template <Euclidean P>
[[nodiscard]] double distance(P a, P b) {
    return norm(a - b);
}

/// The same direction at length 1. Zero stays zero.
template <Euclidean P>
[[nodiscard]] P unit(P a) {
    const double length = norm(a);
    return length > 0 ? a / length : P{};
}

[[nodiscard]] inline bool is_finite(Point a) {
    return std::isfinite(a.x) && std::isfinite(a.y);
}

/// From `a` at t = 0 to `b` at t = 1. Exact at both ends, and in each coordinate that they share:
/// a horizontal tangent stays horizontal through any subdivision.
template <class P>
[[nodiscard]] constexpr P mix(const P& a, const P& b, double t) {
    return t < 0.5 ? a + t * (b - a) : b - (1 - t) * (b - a);
}

}  // namespace cubist
CUBIST_EXPORT_END
