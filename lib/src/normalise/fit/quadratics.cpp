#include "normalise/fit/quadratics.hpp"

#include "normalise/fit/masters.hpp"
#include "normalise/fit/mix_proof.hpp"
#include "normalise/fit/proof.hpp"
#include "normalise/fit/quadratic_fit.hpp"
#include "path/rebuild.hpp"

#include <cmath>

namespace cubist {
namespace {

/// How many quadratics equal steps would need, judged at equal parameters: more than enough.
double plenty(const Cubic& c, double tolerance) {
    return std::cbrt(norm(c[3] - c[0] + 3 * (c[1] - c[2])) / (20 * tolerance)) + 2;
}

/// Replaces segment `i` of every master, and returns the bound or, if that is larger, `so_far`.
double add_splines(const MasterContour& contour, std::size_t i, double tolerance, double so_far,
                   const Limits& limits, std::span<PathBuilder> out) {
    double estimate = 0;
    for (const std::vector<Segment>& segments : contour)
        estimate = std::max(estimate, plenty(std::get<Cubic>(segments[i]), tolerance));

    std::vector<std::vector<Quadratic>> splines(contour.size());
    std::vector<RunPair> masters(contour.size());
    const auto prove = [&](auto spline_for) -> std::optional<double> {
        for (std::size_t m = 0; m < contour.size(); ++m) {
            const auto& cubic = std::get<Cubic>(contour[m][i]);
            splines[m] = spline_for(cubic);
            if (splines[m].empty()) return std::nullopt;
            masters[m].source.assign(1, cubic);
            masters[m].result.clear();
            for (const Quadratic& quadratic : splines[m])
                masters[m].result.push_back(elevated(quadratic));
        }
        return prove_for_every_mix(masters, tolerance,
                                   std::max(so_far, negligible_share * tolerance));
    };
    for (std::size_t count = 1;;
         count = std::max(count + 1 + count / 12, static_cast<std::size_t>(estimate / 3))) {
        require_room(out[0], static_cast<double>(count), limits);
        if (static_cast<double>(count) > 16 * estimate + 256)
            throw Error("no quadratic spline could be proven within the tolerance");
        std::optional<double> bound =
            prove([&](const Cubic& cubic) { return fit_spline(cubic, count, tolerance); });
        // Each master's own best spline may not mix well with the others'.
        if (!bound && contour.size() > 1 && count > 1)
            bound = prove([&](const Cubic& cubic) { return linear_spline(cubic, count); });
        if (!bound) continue;
        for (std::size_t m = 0; m < contour.size(); ++m)
            for (const Quadratic& quadratic : splines[m])
                out[m].add(quadratic);
        return std::max(so_far, *bound);
    }
}

}  // namespace

std::vector<Approximation> to_quadratics(std::span<const Path> masters, double tolerance,
                                         const Limits& limits) {
    double bound = 0;
    std::vector<Path> paths =
        rebuild_masters(masters, [&](const MasterContour& contour, std::span<PathBuilder> out) {
            for (std::size_t i = 0; i < contour[0].size(); ++i) {
                if (std::holds_alternative<Cubic>(contour[0][i])) {
                    bound = add_splines(contour, i, tolerance, bound, limits, out);
                } else {
                    for (std::size_t m = 0; m < out.size(); ++m)
                        out[m].add(contour[m][i]);
                }
            }
        });
    return with_bound(std::move(paths), bound);
}

}  // namespace cubist
