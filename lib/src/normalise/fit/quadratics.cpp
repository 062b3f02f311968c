#include "normalise/fit/quadratics.hpp"

#include "normalise/fit/masters.hpp"
#include "normalise/fit/mix_proof.hpp"
#include "normalise/fit/proof.hpp"
#include "normalise/fit/quadratic_fit.hpp"
#include "path/rebuild.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

/// How many quadratics equal steps would need, judged at equal parameters: more than enough.
double plenty(const Cubic& c, double tolerance) {
    return std::cbrt(norm(c[3] - c[0] + 3 * (c[1] - c[2])) / (20 * tolerance)) + 2;
}

constexpr double longest_guess = 1e9;  // Keeps a count within any `size_t`.

/// Finds the shortest splines for the masters of one cubic.
class SplineSearch {
public:
    explicit SplineSearch(std::size_t masters) : splines_(masters), runs_(masters) {}

    [[nodiscard]] std::vector<std::vector<Quadratic>>& splines() { return splines_; }

    /// Returns their bound, which need not be tight below `enough`. `allows(count)` ends the
    /// search.
    std::optional<double> run(std::span<const Cubic> cubics, double tolerance, double enough,
                              auto allows) {
        double estimate = 0;
        for (std::size_t m = 0; m < cubics.size(); ++m) {
            estimate = std::max(estimate, plenty(cubics[m], tolerance));
            runs_[m].source.assign(1, cubics[m]);
        }
        for (std::size_t count = 1;
             allows(count) && static_cast<double>(count) <= 16 * estimate + 256;
             count = std::max(count + 1 + count / 12,
                              static_cast<std::size_t>(std::min(estimate / 3, longest_guess)))) {
            bool fits = true;
            for (std::size_t m = 0; fits && m < cubics.size(); ++m)
                fits = fitter_.fit(cubics[m], count, tolerance, splines_[m]);
            if (const auto bound = fits ? prove(tolerance, enough) : std::nullopt) return bound;
            // Each master's own best spline may not mix well with the others'.
            if (cubics.size() == 1 || count == 1) continue;
            for (std::size_t m = 0; m < cubics.size(); ++m)
                splines_[m] = linear_spline(cubics[m], count);
            if (const auto bound = prove(tolerance, enough)) return bound;
        }
        return std::nullopt;
    }

private:
    std::optional<double> prove(double tolerance, double enough) {
        for (std::size_t m = 0; m < runs_.size(); ++m) {
            runs_[m].result.resize(splines_[m].size());
            std::ranges::transform(splines_[m], runs_[m].result.begin(),
                                   [](const Quadratic& each) { return elevated(each); });
        }
        return prove_for_every_mix(runs_, tolerance, enough);
    }

    SplineFitter fitter_;
    std::vector<std::vector<Quadratic>> splines_;
    std::vector<RunPair> runs_;
};

}  // namespace

std::vector<std::vector<Quadratic>> shortest_splines(std::span<const Cubic> masters,
                                                     double tolerance, std::size_t most) {
    SplineSearch search(masters.size());
    const auto allows = [most](std::size_t count) { return count <= most; };
    if (!search.run(masters, tolerance, tolerance, allows)) return {};
    return std::move(search.splines());
}

std::vector<Approximation> to_quadratics(std::span<const Path> masters, double tolerance,
                                         const Limits& limits) {
    double bound = 0;
    SplineSearch search(masters.size());
    std::vector<Cubic> cubics(masters.size());
    const auto add_splines = [&](std::span<PathBuilder> out) {
        const auto allows = [&](std::size_t count) {
            require_room(out[0], static_cast<double>(count), limits);
            return true;
        };
        const std::optional<double> proven =
            search.run(cubics, tolerance, std::max(bound, negligible_share * tolerance), allows);
        if (!proven) throw Error("no quadratic spline could be proven within the tolerance");
        bound = std::max(bound, *proven);
        for (std::size_t m = 0; m < out.size(); ++m)
            for (const Quadratic& quadratic : search.splines()[m])
                out[m].add(quadratic);
    };
    std::vector<Path> paths =
        rebuild_masters(masters, [&](const MasterContour& contour, std::span<PathBuilder> out) {
            for (std::size_t i = 0; i < contour[0].size(); ++i) {
                if (std::holds_alternative<Cubic>(contour[0][i])) {
                    for (std::size_t m = 0; m < out.size(); ++m)
                        cubics[m] = std::get<Cubic>(contour[m][i]);
                    add_splines(out);
                } else {
                    for (std::size_t m = 0; m < out.size(); ++m)
                        out[m].add(contour[m][i]);
                }
            }
        });
    return with_bound(std::move(paths), bound);
}

}  // namespace cubist
