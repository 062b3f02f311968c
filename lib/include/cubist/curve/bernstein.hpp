#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/bezier.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

// The Bernstein basis, and arithmetic on polynomials and curves written in it. Binomial
// coefficients overflow a double above degree 1029, which limits what uses them.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// A polynomial on [0, 1] by its coefficients in the Bernstein basis.
template <std::size_t Degree = any_degree>
using Polynomial = Bezier<double, Degree>;

/// n choose k; zero if k exceeds n.
[[nodiscard]] constexpr double binomial(std::size_t n, std::size_t k) {
    if (k > n) return 0;
    double value = 1;
    for (std::size_t i = 0; i < std::min(k, n - k); ++i)
        value = value * static_cast<double>(n - i) / static_cast<double>(i + 1);
    return value;
}

/// Basis polynomial `i` of `degree` at `t`, by the formula C(n, i)·tⁱ·(1 − t)ⁿ⁻ⁱ.
[[nodiscard]] constexpr double bernstein(std::size_t degree, std::size_t i, double t) {
    double value = binomial(degree, i);
    for (std::size_t k = 0; k < degree; ++k)
        value *= k < i ? t : 1 - t;
    return value;
}

/// All basis polynomials of `degree` at `t`, by the recurrence on the degree.
[[nodiscard]] inline std::vector<double> bernstein_basis(std::size_t degree, double t) {
    std::vector<double> values(degree + 1);
    values[0] = 1;
    for (std::size_t n = 1; n <= degree; ++n) {
        for (std::size_t i = n; i > 0; --i)
            values[i] = (1 - t) * values[i] + t * values[i - 1];
        values[0] *= 1 - t;
    }
    return values;
}

/// The derivative of basis polynomial `i` of `degree` at `t`.
[[nodiscard]] constexpr double bernstein_derivative(std::size_t degree, std::size_t i, double t) {
    if (degree == 0) return 0;
    const double lower = i == 0 ? 0 : bernstein(degree - 1, i - 1, t);
    return static_cast<double>(degree) * (lower - bernstein(degree - 1, i, t));
}

/// The curve t → multiply(a(t), b(t)), for a product such as `dot` or `cross`.
template <class P, std::size_t M, class Q, std::size_t N, class Multiply>
[[nodiscard]] constexpr auto product(const Bezier<P, M>& a, const Bezier<Q, N>& b,
                                     Multiply multiply) {
    const std::size_t m = a.degree();
    const std::size_t n = b.degree();
    auto result = Bezier<decltype(multiply(a[0], b[0])), degree_sum(M, N)>::zero(m + n);
    for (std::size_t i = 0; i <= m; ++i)
        for (std::size_t j = 0; j <= n; ++j)
            result[i + j] = result[i + j] + binomial(m, i) * binomial(n, j) * multiply(a[i], b[j]);
    for (std::size_t k = 0; k <= m + n; ++k)
        result[k] = result[k] / binomial(m + n, k);
    return result;
}

/// A polynomial times a polynomial or a curve.
template <std::size_t M, class P, std::size_t N>
[[nodiscard]] constexpr auto operator*(const Polynomial<M>& a, const Bezier<P, N>& b) {
    return product(a, b, [](double s, const P& p) { return s * p; });
}

template <class P, std::size_t N>
[[nodiscard]] constexpr Bezier<P, N> operator*(double factor, const Bezier<P, N>& curve) {
    return transformed(curve, [factor](const P& p) { return factor * p; });
}

/// The sum at each t, in the higher of the two degrees.
template <class P, std::size_t N>
[[nodiscard]] constexpr Bezier<P, N> operator+(Bezier<P, N> a, Bezier<P, N> b) {
    if constexpr (N == any_degree) {
        while (a.degree() < b.degree())
            a = elevated(a);
        while (b.degree() < a.degree())
            b = elevated(b);
    }
    for (std::size_t i = 0; i <= a.degree(); ++i)
        a[i] = a[i] + b[i];
    return a;
}

template <class P, std::size_t N>
[[nodiscard]] constexpr Bezier<P, N> operator-(const Bezier<P, N>& a, const Bezier<P, N>& b) {
    return a + -1.0 * b;
}

/// The coefficients of 1, t, t², … The monomial form loses about a bit for each degree.
template <class P, std::size_t N>
[[nodiscard]] constexpr typename Bezier<P, N>::Points to_monomial(const Bezier<P, N>& curve) {
    auto terms = curve.points();
    const std::size_t n = curve.degree();
    for (std::size_t order = 1; order <= n; ++order)
        for (std::size_t i = n; i >= order; --i)
            terms[i] = terms[i] - terms[i - 1];
    for (std::size_t i = 1; i < n; ++i)
        terms[i] = binomial(n, i) * terms[i];
    return terms;
}

/// The curve with these coefficients of 1, t, t², …, as in `from_monomial<Cubic>(terms)`.
template <class AnyBezier>
[[nodiscard]] constexpr AnyBezier from_monomial(typename AnyBezier::Points terms) {
    AnyBezier curve(std::move(terms));
    const std::size_t n = curve.degree();
    for (std::size_t i = 1; i < n; ++i)
        curve[i] = curve[i] / binomial(n, i);
    for (std::size_t order = n; order >= 1; --order)
        for (std::size_t i = order; i <= n; ++i)
            curve[i] = curve[i] + curve[i - 1];
    return curve;
}

}  // namespace cubist
CUBIST_EXPORT_END
