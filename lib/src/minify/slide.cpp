#include "minify/slide.hpp"

#include "curve/precision.hpp"
#include "minify/spelling.hpp"

namespace cubist::minifier {
namespace {

/// Over the stretch from the start to about `length` along, since a handle may lie on its node.
double curvature_at_start(const Cubic& curve, Point way, double length) {
    const Point step = point_at(curve, length / distance(curve[0], curve[3])) - curve[0];
    return 2 * cross(way, step) / (squared_norm(step) + epsilon);
}

}  // namespace

std::optional<Slide> Slide::between(const Cubic& before, const Cubic& after, double tolerance) {
    // All empirical.
    constexpr double most_of_a_chord = 0.25;
    constexpr double share_of_mean = 0.9;  // The geometric one, of the tolerance and the chord.
    constexpr double least_reach = 3;      // Tolerances.

    const double chord = std::min(distance(before[0], before[3]), distance(after[0], after[3]));
    if (most_of_a_chord * chord < least_reach * tolerance) return std::nullopt;
    const Point in = tangent_at(before, 1);
    const Point out = tangent_at(after, 0);
    Slide slide;
    slide.reach_ = std::min({most_of_a_chord * chord, share_of_mean * std::sqrt(tolerance * chord),
                             tolerance / (distance(in, out) + epsilon)});
    if (slide.reach_ < least_reach * tolerance) return std::nullopt;
    slide.node_ = after[0];
    slide.way_ = unit(in + out);
    slide.curvature_before_ = -curvature_at_start(reversed(before), -slide.way_, slide.reach_);
    slide.curvature_after_ = curvature_at_start(after, slide.way_, slide.reach_);
    return slide;
}

Point Slide::point_after(double length) const {
    const double curvature = length > 0 ? curvature_after_ : curvature_before_;
    return node_ + length * way_ + curvature * length * length / 2 * perpendicular(way_);
}

std::optional<Place> Slide::place(double Point::*axis, Point base, double radius,
                                  int decimals) const {
    constexpr double least_rate = 0.3;
    const double rate = way_.*axis;
    if (std::abs(rate) < least_rate) return std::nullopt;
    double Point::*const other = axis == &Point::x ? &Point::y : &Point::x;
    Point place;
    place.*axis = shortest_near(node_.*axis, base.*axis, reach_ * std::abs(rate), decimals);
    double length = (place.*axis - node_.*axis) / rate;
    length += (place.*axis - point_after(length).*axis) / rate;
    const double exact = point_after(length).*other;
    const double room = radius / std::abs(rate);
    place.*other = shortest_near(exact, base.*other, room, decimals);
    return Place{place, squared_norm(Point{(place.*other - exact) / room, length / reach_})};
}

double foot_near_end(const Cubic& curve, double end, Point place) {
    constexpr int steps = 4;
    const double low = end / 2;
    const double share = distance(place, point_at(curve, end)) / distance(curve[0], curve[3]);
    double t = std::clamp(std::abs(end - share), low, low + 0.5);
    for (int step = 0; step < steps; ++step) {
        const Point way = derivative_at(curve, t);
        t = std::clamp(t + dot(place - point_at(curve, t), way) / (squared_norm(way) + epsilon),
                       low, low + 0.5);
    }
    return t;
}

}  // namespace cubist::minifier
