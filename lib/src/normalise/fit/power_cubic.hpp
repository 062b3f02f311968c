#pragma once

#include "cubist/curve/bezier.hpp"

#include <algorithm>

namespace cubist {

/// A cubic in powers of t, for searches that evaluate it many times. It rounds more than de
/// Casteljau's scheme, so it may choose parameters but never enters a proof.
struct PowerCubic {
    Point a, b, c, d;

    explicit PowerCubic(const Cubic& k)
        : a(k[0]), b(3 * (k[1] - k[0])), c(3 * (k[2] - k[1]) - b), d(k[3] - k[0] - b - c) {}

    [[nodiscard]] Point at(double t) const { return a + t * (b + t * (c + t * d)); }
    [[nodiscard]] Point velocity(double t) const { return b + t * (2 * c + 3 * t * d); }

    /// From `t` towards the foot of the perpendicular from `point`, within [from, to].
    [[nodiscard]] double project(Point point, double t, double from, double to, int steps) const {
        for (; steps > 0; --steps) {
            const Point v = velocity(t);
            const double speed = squared_norm(v);
            if (!(speed > 0)) break;
            t = std::clamp(t + dot(point - at(t), v) / speed, from, to);
        }
        return t;
    }
};

/// The square of the largest distance between corresponding control points. The difference of the
/// curves lies in the hull of those differences, so at equal parameters they are no further apart.
inline double squared_hull_distance(const Cubic& a, const Cubic& b) {
    return std::max(std::max(squared_norm(a[0] - b[0]), squared_norm(a[1] - b[1])),
                    std::max(squared_norm(a[2] - b[2]), squared_norm(a[3] - b[3])));
}

}  // namespace cubist
