#include "cubist/curve/nearest.hpp"

#include "base/overloaded.hpp"
#include "cubist/curve/roots.hpp"
#include "curve/arc_pieces.hpp"

namespace cubist {

Nearest nearest(const Segment& segment, Point point) {
    Nearest best{0, distance(start_of(segment), point)};
    const auto consider = [&](double t) {
        const double gap = distance(point_at(segment, t), point);
        if (gap < best.distance) best = {t, gap};
    };
    consider(1);
    // Elsewhere, the offset from the point is square to the velocity.
    const auto square = [](const auto& offset, const auto& velocity) {
        return roots(product(offset, velocity, [](Point a, Point b) { return dot(a, b); }));
    };
    std::visit(
        Overloaded{[&](const Arc& arc) {
                       for_each_conic(
                           arc, point,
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
