#include "normalise/fit/arcs.hpp"

#include "curve/precision.hpp"
#include "path/rebuild.hpp"

#include <cmath>
#include <numbers>

namespace cubist {
namespace {

struct Division {
    double pieces;
    CircleFit fit;
    double error = fit.max_error();
};

/// The fewest equal pieces of `sweep` whose error on the unit circle is at most `allowed`.
Division divide(double sweep, double allowed, ArcFit kind) {
    const auto into = [&](double pieces) {
        return Division{pieces, CircleFit(sweep / pieces, kind)};
    };
    constexpr double quarter_turn = std::numbers::pi / 2 * (1 + 1e-12);
    const Division coarsest = into(sweep <= quarter_turn ? 1 : std::ceil(sweep / quarter_turn));
    if (coarsest.error <= allowed) return coarsest;
    const double excess = coarsest.error / allowed;
    // The error falls with the sixth power of the angle, to within 1%. Start just below that count.
    Division division = into(std::ceil(0.998 * coarsest.pieces * std::pow(excess, 1.0 / 6)));
    while (division.error > allowed)
        division = into(division.pieces + 1);
    return division;
}

/// An ellipse is an affine image of the unit circle, and the map stretches the circle's radial
/// error by the major radius at most.
double append_arc(const Arc& arc, double tolerance, ArcFit kind, const Limits& limits,
                  std::size_t size, std::vector<Point>& points) {
    const double radius = arc.major_radius();
    const double margin = rounding_margin(magnitude(arc));
    if (!std::isfinite(radius)) throw Error("an arc's radius is too large for a double");
    const auto [count, fit, error] = divide(arc.sweep, (tolerance - margin) / radius, kind);
    const std::size_t pieces = require_room(size, count, limits);

    Point node = arc.start;
    Point handle = fit.handle() * arc.conjugate;
    for (std::size_t i = 1; i <= pieces; ++i) {
        const Arc rest = piece(arc, static_cast<double>(i) / count, 1);
        const Point next_handle = fit.handle() * rest.conjugate;
        for (const Point point : {node + handle, rest.start - next_handle, rest.start})
            points.push_back(point);
        node = rest.start;
        handle = next_handle;
    }
    return error * radius + margin;
}

}  // namespace

Approximation convert_arcs(const Path& path, double tolerance, ArcFit fit, const Limits& limits) {
    double bound = 0;
    Path converted = PathAccess::with_arcs_replaced(
        path, [&](const Arc& arc, std::size_t size, std::vector<Point>& points) {
            bound = std::max(bound, append_arc(arc, tolerance, fit, limits, size, points));
        });
    return {std::move(converted), bound};
}

}  // namespace cubist
