#include "normalise/area/shells.hpp"

#include "cubist/curve/roots.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "curve/arc_pieces.hpp"
#include "curve/precision.hpp"
#include "path/cubics.hpp"

#include <algorithm>

namespace cubist::area {
namespace {

/// Bounds on the distance of a contour's points from a centre.
struct Band {
    Contour contour;
    bool is_of_the_first = true;
    double inner = infinity;
    double outer = 0;

    /// The curve `top` / `bottom`: the square of its distance from the origin lies among
    /// the quotients of their squares' Bernstein coefficients.
    void include_quotient(const auto& top, const auto& bottom) {
        const auto squares = product(top, top, [](Point a, Point b) { return dot(a, b); });
        const auto weights = bottom * bottom;
        for (std::size_t i = 0; i <= squares.degree(); ++i) {
            const double away = std::sqrt(std::max(0.0, squares[i] / weights[i]));
            inner = std::min(inner, away);
            outer = std::max(outer, away);
        }
    }

    void include(const Segment& segment, Point centre) {
        constexpr double parts = 4;  // The bounds of the whole would be too loose.
        for (double k = 0; k < parts; ++k) {
            const Segment part = piece(segment, k / parts, (k + 1) / parts);
            if (const Arc* const arc = std::get_if<Arc>(&part))
                for_each_conic(*arc, centre,
                               [&](const Quadratic& top, const Polynomial<2>& bottom, auto) {
                                   include_quotient(top, bottom);
                               });
            else
                include_quotient(transformed(as_cubic(part), [&](Point p) { return p - centre; }),
                                 Polynomial<3>{1.0, 1.0, 1.0, 1.0});
        }
    }
};

/// A few stray contours do not move it.
Point median_centre(std::span<const Band> bands) {
    std::vector<Point> centres;
    for (const Band& band : bands)
        centres.push_back(bounds(band.contour).centre());
    const auto median = [&](double Point::*axis) {
        const auto middle = centres.begin() + std::ssize(centres) / 2;
        std::ranges::nth_element(centres, middle, {}, axis);
        return (*middle).*axis;
    };
    return {median(&Point::x), median(&Point::y)};
}

}  // namespace

std::vector<Shell> shells_of(const Operands& operands, double clearance) {
    std::vector<Band> bands;
    for (const Contour contour : operands.first.contours())
        bands.push_back({.contour = contour});
    for (const Contour contour : operands.second.contours())
        bands.push_back({.contour = contour, .is_of_the_first = false});
    if (bands.size() < 2) return {};
    const Point centre = median_centre(bands);
    for (Band& band : bands) {
        for (const Segment& segment : band.contour.segments())
            band.include(segment, centre);
        band.include(Line{band.contour.points().back(), band.contour.start()}, centre);
    }
    std::ranges::stable_sort(bands, std::greater{}, &Band::outer);

    std::vector<Shell> shells;
    Winding around;
    for (auto band = bands.begin(); band != bands.end();) {
        PathBuilder first;
        PathBuilder second;
        for (double inner = band->inner; band != bands.end() && band->outer + clearance >= inner;
             ++band) {
            (band->is_of_the_first ? first : second).add(band->contour);
            inner = std::min(inner, band->inner);
        }
        const Shell& shell = shells.emplace_back(Shell{first.finish(), second.finish(), around});
        around = around +
                 Winding{winding_number(shell.first, centre), winding_number(shell.second, centre)};
    }
    return shells;
}

}  // namespace cubist::area
