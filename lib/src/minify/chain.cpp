#include "minify/chain.hpp"

#include "curve/precision.hpp"
#include "normalise/budget.hpp"
#include "normalise/fit/proof.hpp"
#include "normalise/fit/thin.hpp"
#include "path/cubics.hpp"

#include <numbers>

namespace cubist::minifier {
namespace {

double sixth_power(double value) {
    const double square = value * value;
    return square * square * square;
}

}  // namespace

double append_cubics(const Segment& segment, double accuracy, std::vector<Cubic>& cubics) {
    const Arc* const arc = std::get_if<Arc>(&segment);
    if (arc == nullptr) {
        cubics.push_back(as_cubic(segment));
        return 0;
    }
    // Up to a quarter turn, the error is below r·(2/27)·sin⁶(θ/4)/cos²(θ/4), and that below this.
    constexpr double error_of_a_radian = 1.9e-5;
    const double error = error_of_a_radian * arc->major_radius() * sixth_power(arc->sweep);
    double pieces = std::ceil(std::max(1.0, arc->sweep / (std::numbers::pi / 2)));
    if (error > accuracy * sixth_power(pieces))
        pieces = std::ceil(std::pow(error / accuracy, 1.0 / 6));
    const double handle = 4.0 / 3 * std::tan(arc->sweep / pieces / 4);
    Arc rest = *arc;
    for (int i = 1; i <= pieces; ++i) {
        const Arc next = piece(*arc, i / pieces, 1);
        cubics.push_back({rest.start, rest.start + handle * rest.conjugate,
                          next.start - handle * next.conjugate, next.start});
        rest = next;
    }
    return error / sixth_power(pieces) + rounding_margin(magnitude(*arc));
}

std::optional<double> prove_near(const Segment& segment, std::span<const Cubic> run, double limit) {
    if (const Line* const line = std::get_if<Line>(&segment)) {
        // What lies within a distance of a line is convex. A run in there that starts and ends near
        // the line's ends passes by all of it.
        double worst = std::max(squared_norm(run.front()[0] - (*line)[0]),
                                squared_norm(run.back()[3] - (*line)[1]));
        for (const Cubic& curve : run)
            for (const Point point : curve.points())
                worst = std::max(worst, squared_distance(point, *line));
        const double bound = std::sqrt(worst) + rounding_margin(magnitude(*line));
        if (bound <= limit) return bound;
    }
    if (const Cubic* const cubic = std::get_if<Cubic>(&segment))
        return prove_distance(run, {cubic, 1}, limit, limit);
    std::vector<Cubic> cubics;
    const double own = append_cubics(segment, minified_arc_share * limit, cubics);
    const std::optional<double> rest = prove_distance(run, cubics, limit - own, limit - own);
    return rest ? std::optional(*rest + own) : std::nullopt;
}

std::optional<double> prove_near(const Segment& segment, const Segment& other, double limit) {
    if (segment == other) return 0;
    std::vector<Cubic> cubics;
    const double own = append_cubics(other, minified_arc_share * limit, cubics);
    const std::optional<double> rest = prove_near(segment, cubics, limit - own);
    return rest ? std::optional(*rest + own) : std::nullopt;
}

}  // namespace cubist::minifier
