#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/curve/point.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// In place of a degree: the curve knows its own at run time.
inline constexpr std::size_t any_degree = static_cast<std::size_t>(-1);

/// A Bézier curve over t in [0, 1], with control points of type `P`: `Point`, `Point3`, or `double`
/// for a polynomial in the Bernstein basis. With a fixed degree it is a small `constexpr` value.
template <class P, std::size_t Degree = any_degree>
class Bezier {
    static constexpr bool fixed = Degree != any_degree;

public:
    using Points = std::conditional_t<fixed, std::array<P, Degree + 1>, std::vector<P>>;

    constexpr Bezier() {
        if constexpr (!fixed) points_.resize(1);
    }
    constexpr explicit Bezier(Points points) : points_(std::move(points)) {
        if (points_.empty()) throw Error("a curve needs at least one control point");
    }
    constexpr Bezier(P p0, P p1) requires(Degree == 1) : points_{p0, p1} {}
    constexpr Bezier(P p0, P p1, P p2) requires(Degree == 2) : points_{p0, p1, p2} {}
    constexpr Bezier(P p0, P p1, P p2, P p3) requires(Degree == 3) : points_{p0, p1, p2, p3} {}
    Bezier(std::initializer_list<P> points) requires(!fixed) : Bezier(Points(points)) {}

    /// Converts between a fixed degree and `any_degree`. Throws if the degrees differ.
    template <std::size_t Other>
    requires(fixed != (Other != any_degree)) explicit(fixed) Bezier(const Bezier<P, Other>& other)
        : Bezier(zero(other.degree())) {
        if (degree() != other.degree()) throw Error("the curve has another degree");
        std::ranges::copy(other.points(), points_.begin());
    }

    /// All control points zero. A fixed degree ignores the argument.
    [[nodiscard]] static constexpr Bezier zero([[maybe_unused]] std::size_t degree) {
        Bezier curve;
        if constexpr (!fixed) curve.points_.resize(degree + 1);
        return curve;
    }

    [[nodiscard]] constexpr std::size_t degree() const { return points_.size() - 1; }
    [[nodiscard]] constexpr const Points& points() const { return points_; }
    [[nodiscard]] constexpr const P& start() const { return points_.front(); }
    [[nodiscard]] constexpr const P& end() const { return points_.back(); }
    [[nodiscard]] constexpr const P& operator[](std::size_t i) const { return points_[i]; }
    [[nodiscard]] constexpr P& operator[](std::size_t i) { return points_[i]; }

    friend constexpr bool operator==(const Bezier&, const Bezier&) = default;

private:
    Points points_{};
};

using Line = Bezier<Point, 1>;
using Quadratic = Bezier<Point, 2>;
using Cubic = Bezier<Point, 3>;
using Curve = Bezier<Point>;
using Curve3 = Bezier<Point3>;

/// The degree of a derivative. That of a constant is the constant zero.
[[nodiscard]] constexpr std::size_t degree_below(std::size_t degree) {
    return degree == any_degree || degree == 0 ? degree : degree - 1;
}

/// The degree of a product, or after an elevation.
[[nodiscard]] constexpr std::size_t degree_sum(std::size_t a, std::size_t b) {
    return a == any_degree || b == any_degree ? any_degree : a + b;
}

/// The curve whose control points are `map` of the given ones. For an affine map, such as `Affine`
/// or `Affine3`, that is the image of the curve.
template <class P, std::size_t N, std::invocable<P> Map>
[[nodiscard]] constexpr auto transformed(const Bezier<P, N>& curve, const Map& map) {
    auto image = Bezier<std::invoke_result_t<Map, P>, N>::zero(curve.degree());
    for (std::size_t i = 0; i <= curve.degree(); ++i)
        image[i] = map(curve[i]);
    return image;
}

template <class P, std::size_t N>
[[nodiscard]] constexpr Bezier<P, N> reversed(Bezier<P, N> curve) {
    const std::size_t n = curve.degree();
    for (std::size_t i = 0; i < n - i; ++i)
        std::swap(curve[i], curve[n - i]);
    return curve;
}

/// The parts before and after `t`, by de Casteljau's construction.
template <class P, std::size_t N>
[[nodiscard]] constexpr std::pair<Bezier<P, N>, Bezier<P, N>> split(const Bezier<P, N>& curve,
                                                                    double t) {
    std::pair<Bezier<P, N>, Bezier<P, N>> parts{curve, curve};
    auto& [before, after] = parts;
    const std::size_t n = curve.degree();
    for (std::size_t level = 1; level <= n; ++level) {
        for (std::size_t i = 0; i + level <= n; ++i)
            after[i] = mix(after[i], after[i + 1], t);
        before[level] = after[0];
    }
    return parts;
}

/// By de Casteljau's construction: the most accurate scheme, quadratic in the degree.
template <class P, std::size_t N>
[[nodiscard]] constexpr P point_at(const Bezier<P, N>& curve, double t) {
    return split(curve, t).second.start();
}

/// The part from `from` to `to`, which runs backwards if `to` is the smaller. Its ends are exactly
/// `point_at` those parameters, so neighbouring pieces meet.
template <class P, std::size_t N>
[[nodiscard]] constexpr Bezier<P, N> piece(const Bezier<P, N>& curve, double from, double to) {
    // Control point i is the blossom at `to` taken i times and `from` for the rest.
    Bezier<P, N> part = curve;
    Bezier<P, N> row = curve;
    for (std::size_t i = 0, n = curve.degree(); i <= curve.degree(); ++i, --n) {
        for (std::size_t j = 0; j <= n; ++j)
            part[i + j] = row[j];
        for (std::size_t level = n; level > 0; --level)
            for (std::size_t j = i; j < i + level; ++j)
                part[j] = mix(part[j], part[j + 1], from);
        for (std::size_t j = 0; j < n; ++j)
            row[j] = mix(row[j], row[j + 1], to);
    }
    return part;
}

/// The pieces between ascending `parameters` in [0, 1], of any curve that has `piece`.
template <class AnyCurve>
[[nodiscard]] std::vector<AnyCurve> split(const AnyCurve& curve,
                                          std::span<const double> parameters) {
    std::vector<AnyCurve> pieces;
    double from = 0;
    for (const double to : parameters) {
        if (!(from <= to && to <= 1)) throw Error("parameters to split at must ascend from 0 to 1");
        pieces.push_back(piece(curve, from, to));
        from = to;
    }
    pieces.push_back(piece(curve, from, 1));
    return pieces;
}

/// The hodograph: the derivative by t, as a curve one degree lower.
template <class P, std::size_t N>
[[nodiscard]] constexpr Bezier<P, degree_below(N)> derivative(const Bezier<P, N>& curve) {
    const std::size_t n = curve.degree();
    auto hodograph = Bezier<P, degree_below(N)>::zero(degree_below(n));
    for (std::size_t i = 0; i < n; ++i)
        hodograph[i] = static_cast<double>(n) * (curve[i + 1] - curve[i]);
    return hodograph;
}

/// The same curve with one more control point.
template <class P, std::size_t N>
[[nodiscard]] constexpr Bezier<P, degree_sum(N, 1)> elevated(const Bezier<P, N>& curve) {
    const std::size_t n = curve.degree() + 1;
    auto raised = Bezier<P, degree_sum(N, 1)>::zero(n);
    raised[0] = curve.start();
    raised[n] = curve.end();
    // Dividing last keeps whole numbers whole, and starting from the nearer end makes the result
    // the same in both directions.
    const auto step = [n](const P& from, const P& to, std::size_t parts) {
        return from + static_cast<double>(parts) * (to - from) / static_cast<double>(n);
    };
    for (std::size_t i = 1; i < n; ++i)
        raised[i] =
            2 * i < n ? step(curve[i], curve[i - 1], i) : step(curve[i - 1], curve[i], n - i);
    return raised;
}

/// A line, quadratic or cubic as the same curve of degree three.
template <class P, std::size_t N>
requires(N <= 3) [[nodiscard]] constexpr Bezier<P, 3> to_cubic(const Bezier<P, N>& curve) {
    if constexpr (N == 3) {
        return curve;
    } else if constexpr (N == 1) {
        const P third = (curve[1] - curve[0]) / 3;
        return {curve[0], curve[0] + third, curve[1] - third, curve[1]};
    } else {
        return to_cubic(elevated(curve));
    }
}

}  // namespace cubist
CUBIST_EXPORT_END
