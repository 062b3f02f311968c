#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/bernstein.hpp"

#include <cmath>
#include <limits>
#include <vector>

// What a Bézier curve does at one parameter.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// Every polygon of de Casteljau's construction, from the control polygon down to the one point.
template <class P, std::size_t N>
[[nodiscard]] std::vector<std::vector<P>> de_casteljau(const Bezier<P, N>& curve, double t) {
    std::vector<std::vector<P>> polygons{
        std::vector<P>(curve.points().begin(), curve.points().end())};
    while (polygons.back().size() > 1) {
        std::vector<P> next = polygons.back();
        for (std::size_t i = 0; i + 1 < next.size(); ++i)
            next[i] = mix(next[i], next[i + 1], t);
        next.pop_back();
        polygons.push_back(std::move(next));
    }
    return polygons;
}

/// `point_at` in linear time, by Horner's scheme in t / (1 − t). It works from the nearer end, so
/// that this ratio never exceeds 1. For degrees up to 1000.
template <class P, std::size_t N>
[[nodiscard]] constexpr P horner_point_at(const Bezier<P, N>& curve, double t) {
    const std::size_t n = curve.degree();
    const bool from_start = t <= 0.5;
    const double larger = from_start ? 1 - t : t;
    const double ratio = (from_start ? t : 1 - t) / larger;
    P sum = from_start ? curve.end() : curve.start();
    double choices = 1;
    double power = 1;
    for (std::size_t i = 1; i <= n; ++i) {
        choices = choices * static_cast<double>(n + 1 - i) / static_cast<double>(i);
        sum = ratio * sum + choices * curve[from_start ? n - i : i];
        power *= larger;
    }
    return power * sum;
}

/// The derivative of `order` as a curve, by forward differences. Zero above the degree.
template <class P, std::size_t N>
[[nodiscard]] Bezier<P> derivative(const Bezier<P, N>& curve, std::size_t order) {
    if (order > curve.degree()) return {};
    Bezier<P> result = curve;
    for (; order > 0; --order)
        result = derivative(result);
    return result;
}

/// The derivative of `order` at `t`; order 0 is the point.
template <class P, std::size_t N>
[[nodiscard]] constexpr P derivative_at(const Bezier<P, N>& curve, double t,
                                        std::size_t order = 1) {
    if (order > curve.degree()) return P{};
    return order == 0 ? point_at(curve, t) : derivative_at(derivative(curve), t, order - 1);
}

/// The coefficients of 1, h, h², … in the curve at t + h.
template <class P, std::size_t N>
[[nodiscard]] constexpr typename Bezier<P, N>::Points taylor_terms(const Bezier<P, N>& curve,
                                                                   double t) {
    auto terms = curve.points();
    double factorial = 1;
    for (std::size_t order = 0; order <= curve.degree(); ++order) {
        terms[order] = derivative_at(curve, t, order) / factorial;
        factorial *= static_cast<double>(order + 1);
    }
    return terms;
}

/// The unit direction in which the curve leaves `t`, or at t = 1 arrives. Where handles coincide or
/// at a cusp this is the limit. Zero if the curve is a single point.
template <Euclidean P, std::size_t N>
[[nodiscard]] P tangent_at(const Bezier<P, N>& curve, double t) {
    const std::size_t n = curve.degree();
    if (t == 0 || t == 1) {
        for (std::size_t i = 1; i <= n; ++i) {
            const P chord = t == 0 ? curve[i] - curve[0] : curve[n] - curve[n - i];
            if (chord != P{}) return unit(chord);
        }
        return P{};
    }
    const auto hodograph = derivative(curve);
    double noise = 0;
    for (const P& velocity : hodograph.points())
        noise = std::max(noise, 64 * std::numeric_limits<double>::epsilon() * norm(velocity));
    for (std::size_t order = 0; order < n; ++order) {
        const P direction = derivative_at(hodograph, t, order);
        if (norm(direction) > noise) return unit(direction);
    }
    return P{};
}

/// The curvature of a motion in the plane, positive in a left turn where y points up. Not a number
/// where the velocity is zero.
[[nodiscard]] inline double curvature(Point velocity, Point acceleration) {
    return cross(unit(velocity), acceleration) / squared_norm(velocity);
}

/// In space, curvature has no sign.
[[nodiscard]] inline double curvature(Point3 velocity, Point3 acceleration) {
    return norm(cross(unit(velocity), acceleration)) / squared_norm(velocity);
}

/// Of any curve that has `derivative_at`: Bézier, rational, arc or segment.
template <class AnyCurve>
[[nodiscard]] double curvature_at(const AnyCurve& curve, double t) {
    return curvature(derivative_at(curve, t, 1), derivative_at(curve, t, 2));
}

/// In the plane, the unit normal to the left of the tangent. In space, the principal normal, which
/// points to the centre of curvature and is zero where the curve is straight.
template <class AnyCurve>
[[nodiscard]] auto normal_at(const AnyCurve& curve, double t) {
    const auto tangent = tangent_at(curve, t);
    if constexpr (std::is_same_v<decltype(tangent), const Point>) {
        return perpendicular(tangent);
    } else {
        const Point3 acceleration = derivative_at(curve, t, 2);
        const Point3 binormal = cross(tangent, acceleration);
        return norm(binormal) > 1e-14 * norm(acceleration) ? unit(cross(binormal, tangent))
                                                           : Point3{};
    }
}

}  // namespace cubist
CUBIST_EXPORT_END
