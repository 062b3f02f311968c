#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/degree.hpp"
#include "cubist/curve/differential.hpp"
#include "cubist/curve/roots.hpp"

#include <string>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A point with a weight, stored as (weight·point, weight). With weight 0 it is the point at
/// infinity in the direction of `scaled`.
template <class P>
struct Homogeneous {
    P scaled{};
    double weight = 0;

    friend constexpr bool operator==(const Homogeneous&, const Homogeneous&) = default;
    friend constexpr Homogeneous operator+(const Homogeneous& a, const Homogeneous& b) {
        return {a.scaled + b.scaled, a.weight + b.weight};
    }
    friend constexpr Homogeneous operator-(const Homogeneous& a, const Homogeneous& b) {
        return {a.scaled - b.scaled, a.weight - b.weight};
    }
    friend constexpr Homogeneous operator*(double s, const Homogeneous& a) {
        return {s * a.scaled, s * a.weight};
    }
    friend constexpr Homogeneous operator/(const Homogeneous& a, double s) {
        return {a.scaled / s, a.weight / s};
    }
};

template <class P>
[[nodiscard]] constexpr Homogeneous<P> weighted(const P& point, double weight = 1) {
    return {weight * point, weight};
}

template <class P>
[[nodiscard]] constexpr Homogeneous<P> at_infinity(const P& direction) {
    return {direction, 0};
}

/// A rational Bézier curve: the projection of a polynomial one in homogeneous coordinates.
template <class P>
struct Rational {
    Bezier<Homogeneous<P>> homogeneous;

    [[nodiscard]] std::size_t degree() const { return homogeneous.degree(); }
    [[nodiscard]] Bezier<P> numerator() const {
        return transformed(homogeneous, [](const Homogeneous<P>& p) { return p.scaled; });
    }
    [[nodiscard]] Polynomial<> denominator() const {
        return transformed(homogeneous, [](const Homogeneous<P>& p) { return p.weight; });
    }
};

using RationalCurve = Rational<Point>;
using RationalCurve3 = Rational<Point3>;

template <class P, std::size_t N>
[[nodiscard]] Rational<P> to_rational(const Bezier<P, N>& curve) {
    return {transformed(curve, [](const P& p) { return weighted(p); })};
}

/// Where in [0, 1] the denominator vanishes, so that the curve leaves for infinity.
template <class P>
[[nodiscard]] std::vector<double> poles(const Rational<P>& curve) {
    const Polynomial<> denominator = curve.denominator();
    return denominator == Polynomial<>::zero(curve.degree()) ? std::vector{0.0}
                                                             : roots(denominator);
}

/// Throws the error that says where a curve has a pole.
[[noreturn]] void throw_pole(double t);

/// The derivative of `order` at `t`; order 0 is the point. Throws at a pole.
template <class P>
[[nodiscard]] P derivative_at(const Rational<P>& curve, double t, std::size_t order = 1) {
    // Leibniz's rule on numerator = denominator · curve, solved for the highest derivative.
    std::vector<double> weights;
    std::vector<P> derivatives;
    for (std::size_t r = 0; r <= order; ++r) {
        auto [rest, weight] = derivative_at(curve.homogeneous, t, r);
        weights.push_back(weight);
        if (weights[0] == 0) throw_pole(t);
        for (std::size_t k = 1; k <= r; ++k)
            rest = rest - binomial(r, k) * weights[k] * derivatives[r - k];
        derivatives.push_back(rest / weights[0]);
    }
    return derivatives.back();
}

template <class P>
[[nodiscard]] P point_at(const Rational<P>& curve, double t) {
    const auto [scaled, weight] = point_at(curve.homogeneous, t);
    if (weight == 0) throw_pole(t);
    return scaled / weight;
}

/// As for a polynomial curve, the limit where the derivative vanishes.
template <class P>
[[nodiscard]] P tangent_at(const Rational<P>& curve, double t) {
    const P here = point_at(curve, t);
    const auto offset = transformed(
        curve.homogeneous, [&](const Homogeneous<P>& p) { return p.scaled - p.weight * here; });
    return (point_at(curve.denominator(), t) < 0 ? -1.0 : 1.0) * tangent_at(offset, t);
}

template <class P>
[[nodiscard]] Rational<P> piece(const Rational<P>& curve, double from, double to) {
    return {piece(curve.homogeneous, from, to)};
}

template <class P>
[[nodiscard]] std::pair<Rational<P>, Rational<P>> split(const Rational<P>& curve, double t) {
    auto [before, after] = split(curve.homogeneous, t);
    return {{std::move(before)}, {std::move(after)}};
}

template <class P>
[[nodiscard]] Rational<P> elevated(const Rational<P>& curve, std::size_t by = 1) {
    return {elevated(curve.homogeneous, by)};
}

template <class P>
[[nodiscard]] Rational<P> reversed(const Rational<P>& curve) {
    return {reversed(curve.homogeneous)};
}

/// By an `Affine` or an `Affine3`. A point at infinity turns, but does not move.
template <class P, class Map>
[[nodiscard]] Rational<P> transformed(const Rational<P>& curve, const Map& map) {
    return {transformed(curve.homogeneous, [&](const Homogeneous<P>& p) {
        return Homogeneous<P>{map.linear(p.scaled) + p.weight * map(P{}), p.weight};
    })};
}

}  // namespace cubist
CUBIST_EXPORT_END
