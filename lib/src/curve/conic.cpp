#include "cubist/curve/conic.hpp"

#include "base/text.hpp"
#include "curve/precision.hpp"

#include <numbers>

namespace cubist {

void throw_pole(double t) {
    throw Error(concat("the curve has a pole at t = ", t,
                       ": its weights cancel there, and it leaves for infinity"));
}

RationalCurve conic(Point start, Point apex, Point end, double weight) {
    return {{weighted(start), weighted(apex, weight), weighted(end)}};
}

RationalCurve conic(const Arc& arc) {
    if (arc.sweep >= 2 * std::numbers::pi)
        throw Error("a whole turn is no single conic arc; split it first");
    const double weight = std::cos(arc.sweep / 2);
    return {{weighted(arc.start),
             {weight * arc.start + std::sin(arc.sweep / 2) * arc.conjugate, weight},
             weighted(arc.end)}};
}

RationalCurve half_circle(Point start, Point end) {
    return {{weighted(start), at_infinity(perpendicular(start - end) / 2), weighted(end)}};
}

ConicKind classify(const RationalCurve& quadratic) {
    if (quadratic.degree() != 2) throw Error("only a rational curve of degree 2 is a conic");
    const auto lift = [&](std::size_t i) {
        const auto& [scaled, weight] = quadratic.homogeneous[i];
        return Point3{scaled.x, scaled.y, weight};
    };
    const Point3 a = lift(0);
    const Point3 b = lift(1);
    const Point3 c = lift(2);
    const auto term = [](Point3 p, Point3 q, Point3 r) {
        return std::abs(p.z) * (std::abs(q.x * r.y) + std::abs(q.y * r.x));
    };
    if (std::abs(dot(a, cross(b, c))) <=
        8 * epsilon * (term(a, b, c) + term(b, c, a) + term(c, a, b)))
        return ConicKind::degenerate;
    // The denominator's real roots are the conic's points at infinity: none, one or two.
    const double discriminant = b.z * b.z - a.z * c.z;
    if (std::abs(discriminant) <= 1e-12 * b.z * b.z) return ConicKind::parabola;
    return discriminant < 0 ? ConicKind::ellipse : ConicKind::hyperbola;
}

}  // namespace cubist
