#pragma once

#include "cubist/base/export.hpp"
#include "cubist/base/inplace_vector.hpp"
#include "cubist/curve/bernstein.hpp"

#include <cmath>
#include <limits>
#include <type_traits>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

template <std::size_t Degree>
using Roots =
    std::conditional_t<Degree == any_degree, std::vector<double>, InplaceVector<double, Degree>>;

/// Where `value` passes zero between `below`, where it is negative, and `above`, where it is
/// positive. Newton's method, with a halving wherever that would leave the bracket or stall.
template <class Value, class Slope>
[[nodiscard]] double bracketed_root(Value value, Slope slope, double below, double above) {
    constexpr double resolution = 2 * std::numeric_limits<double>::epsilon();
    double t = (below + above) / 2;
    double last_step = std::abs(above - below);
    while (last_step > resolution * std::max(1.0, std::abs(t))) {
        const double here = value(t);
        (here < 0 ? below : above) = t;
        const double step = here == 0 ? 0 : here / slope(t);
        const bool inside = (t - step - below) * (t - step - above) <= 0;
        const double next =
            inside && 2 * std::abs(step) < last_step ? t - step : (below + above) / 2;
        last_step = std::abs(next - t);
        t = next;
    }
    return t;
}

/// The roots in [0, 1], ascending, a multiple one once. A polynomial that touches zero within
/// rounding has a root there. The zero polynomial has none.
template <std::size_t N>
[[nodiscard]] Roots<N> roots(const Polynomial<N>& f) {
    Roots<N> found;
    const auto [lowest, highest] = std::ranges::minmax(f.points());
    if (!(lowest <= 0 && highest >= 0) || lowest == highest) return found;
    if constexpr (N == 1) {
        found.push_back(f[0] / (f[0] - f[1]));
    } else if constexpr (N > 1) {
        // Between the roots of its derivative a polynomial is monotone, so has one root at most.
        const auto slope = derivative(f);
        const auto sizes = transformed(f, [](double c) { return std::abs(c); });
        const double noise =
            2 * static_cast<double>(f.degree()) * std::numeric_limits<double>::epsilon();
        const auto add = [&](double t) {
            if (found.size() < f.degree() && (found.empty() || found.back() < t))
                found.push_back(t);
        };
        double from = 0;
        double before = f.start();
        const auto advance = [&](double to, double after) {
            if ((before < 0 && after > 0) || (before > 0 && after < 0)) {
                add(bracketed_root([&](double t) { return point_at(f, t); },
                                   [&](double t) { return point_at(slope, t); },
                                   before < 0 ? from : to, before < 0 ? to : from));
            }
            if (after == 0 && before != 0) add(to);
            from = to;
            before = after;
        };
        if (before == 0) add(0);
        // Any multiple of the derivative has its roots; this one cannot overflow at a high degree.
        for (const double turn : roots(1 / std::max(highest, -lowest) * slope)) {
            const double value = point_at(f, turn);
            advance(turn, std::abs(value) <= noise * point_at(sizes, turn) ? 0 : value);
        }
        advance(1, f.end());
    }
    return found;
}

}  // namespace cubist
CUBIST_EXPORT_END
