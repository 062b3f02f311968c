#include "cubist/curve/nearest.hpp"

#include "base/overloaded.hpp"
#include "cubist/curve/roots.hpp"
#include "curve/arc_pieces.hpp"

#include <cmath>
#include <numbers>

namespace cubist {

Nearest nearest(const Segment& segment, Point point) {
    Nearest best{0, distance(start_of(segment), point)};
    const auto consider = [&](double t) {
        const double gap = distance(point_at(segment, t), point);
        if (gap < best.distance) best = {t, gap};
    };
    consider(1);
    if (const Arc* const arc = std::get_if<Arc>(&segment); arc != nullptr && arc->is_circular()) {
        const Point spoke = point - arc->centre();
        double angle = std::atan2(dot(spoke, arc->conjugate), dot(spoke, arc->radial));
        if (angle < 0) angle += 2 * std::numbers::pi;
        if (angle < arc->sweep) consider(angle / arc->sweep);
        return best;
    }
    // Elsewhere, the offset from the point is square to the velocity.
    const auto square = [](const auto& offset, const auto& velocity) {
        return roots(product(offset, velocity, [](Point a, Point b) { return dot(a, b); }));
    };
    std::visit(
        Overloaded{[&](const Arc& ellipse) {
                       for_each_conic(
                           ellipse, point,
                           [&](const Quadratic& top, const Polynomial<2>& bottom, auto to_arc) {
                               consider(to_arc(1));
                               for (const double t : square(top, bottom * derivative(top) -
                                                                     derivative(bottom) * top))
                                   consider(to_arc(t));
                           });
                   },
                   [&](const auto& curve) {
                       const auto offset = transformed(curve, [&](Point p) { return p - point; });
                       for (const double t : square(offset, derivative(curve)))
                           consider(t);
                   }},
        segment);
    return best;
}

}  // namespace cubist
