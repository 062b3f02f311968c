#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/bernstein.hpp"

#include <algorithm>
#include <limits>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// The same curve with `by` more control points.
template <class P, std::size_t N>
[[nodiscard]] Bezier<P> elevated(const Bezier<P, N>& curve, std::size_t by) {
    Bezier<P> raised = curve;
    for (; by > 0; --by)
        raised = elevated(raised);
    return raised;
}

/// The same curves, all of the highest degree among them. They may be rational.
template <class AnyCurve>
[[nodiscard]] std::vector<AnyCurve> to_common_degree(std::vector<AnyCurve> curves) {
    std::size_t highest = 0;
    for (const AnyCurve& curve : curves)
        highest = std::max(highest, curve.degree());
    for (AnyCurve& curve : curves)
        curve = elevated(curve, highest - curve.degree());
    return curves;
}

template <class P>
struct Lowered {
    Bezier<P> curve;
    double error_bound = 0;  ///< Proven, between points at equal parameters.
};

/// The curve of a lower `degree` with the same ends that is nearest in the mean square over t.
/// It undoes an elevation. Throws unless 1 ≤ degree ≤ the curve's, or if that is above 200.
template <Euclidean P, std::size_t N>
[[nodiscard]] Lowered<P> lowered(const Bezier<P, N>& original, std::size_t degree) {
    if (degree < 1 || degree > original.degree() || original.degree() > 200)
        throw Error(
            "the degree to lower to lies between 1 and the curve's own, which is at most 200");
    Bezier<P> curve = original;
    for (std::size_t n = curve.degree(); n > degree; --n) {
        // t·(1 − t) times a Jacobi polynomial is orthogonal to all that remains. Take away the
        // multiple of it that cancels the leading term, then undo an elevation from both ends.
        auto surplus = Polynomial<>::zero(n);
        for (std::size_t i = 1; i < n; ++i)
            surplus[i] =
                (i % 2 == 0 ? 1 : -1) * binomial(n, i - 1) * binomial(n, i + 1) / binomial(n, i);
        const P multiple = to_monomial(curve).back() / to_monomial(surplus).back();
        for (std::size_t i = 1; i < n; ++i)
            curve[i] = curve[i] - surplus[i] * multiple;

        auto lower = Bezier<P>::zero(n - 1);
        lower[0] = curve.start();
        lower[n - 1] = curve.end();
        for (std::size_t i = 1; 2 * i < n; ++i) {
            const double reach = static_cast<double>(i) / static_cast<double>(n - i);
            lower[i] = curve[i] + reach * (curve[i] - lower[i - 1]);
            lower[n - 1 - i] = curve[n - i] + reach * (curve[n - i] - lower[n - i]);
        }
        curve = lower;
    }

    // The difference is a Bézier curve, and each piece of it lies in the hull of its control
    // points.
    const Bezier<P> difference = Bezier<P>(original) - curve;
    double bound = 0;
    constexpr int pieces = 32;
    for (int i = 0; i < pieces; ++i) {
        const Bezier<P> part = piece(difference, 1.0 * i / pieces, (i + 1.0) / pieces);
        for (const P& p : part.points())
            bound = std::max(bound, norm(p));
    }
    double size = 0;
    for (const P& p : original.points())
        size = std::max(size, norm(p));
    for (const P& p : curve.points())
        size = std::max(size, norm(p));
    return {curve, bound + 16 * static_cast<double>(original.degree()) *
                               std::numeric_limits<double>::epsilon() * size};
}

}  // namespace cubist
CUBIST_EXPORT_END
