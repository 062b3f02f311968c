#include "cubist/curve/arc.hpp"

#include "cubist/base/error.hpp"
#include "curve/precision.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace cubist {
namespace {

/// The point at `t`, and the arc's axes as seen from there.
struct Frame {
    Point point;
    Point radial;
    Point conjugate;
};

Frame frame_at(const Arc& arc, double t) {
    if (t == 0) return {arc.start, arc.radial, arc.conjugate};
    // By half the angle, since cos θ − 1 = −2·sin²(θ/2) has no cancellation.
    const double half_sin = std::sin(t * arc.sweep / 2);
    const double half_cos = std::cos(t * arc.sweep / 2);
    const double sin = 2 * half_sin * half_cos;
    const double drop = 2 * half_sin * half_sin;
    const Point travel = sin * arc.conjugate - drop * arc.radial;
    return {t == 1 ? arc.end : arc.start + travel, arc.radial + travel,
            (1 - drop) * arc.conjugate - sin * arc.radial};
}

}  // namespace

double Arc::major_radius() const {
    return Affine{radial.x, radial.y, conjugate.x, conjugate.y}.max_scale();
}

bool Arc::is_circular() const {
    return Affine{radial.x, radial.y, conjugate.x, conjugate.y}.is_similarity();
}

Arc Arc::around(Point centre, Point radii, double start_angle, double sweep) {
    constexpr double whole_turn = 2 * std::numbers::pi;
    if (!(std::abs(sweep) <= whole_turn)) throw Error("an arc sweeps a whole turn at most");
    const auto spoke = [](double angle) {
        return Affine::rotate_degrees(angle / std::numbers::pi * 180).linear({1, 0});
    };
    const Point first = spoke(start_angle);
    const Point last = std::abs(sweep) == whole_turn ? first : spoke(start_angle + sweep);
    const Arc on_unit_circle{first, last, first, std::copysign(1.0, sweep) * perpendicular(first),
                             std::abs(sweep)};
    return transformed(on_unit_circle, {radii.x, 0, 0, radii.y, centre.x, centre.y});
}

std::optional<Arc> Arc::between(Point start, Point end, const Choice& choice) {
    Point radii{std::abs(choice.radii.x), std::abs(choice.radii.y)};
    if (start == end || radii.x == 0 || radii.y == 0) return std::nullopt;

    // Work where the ellipse is a circle. There, half the chord over the radius is the sine of
    // half the sweep; unlike a cosine, that keeps its digits on a shallow arc.
    const double radius = std::max(radii.x, radii.y);
    const bool circular = radii.x == radii.y;  // As most are, and then many steps do nothing.
    radii = circular ? Point{1, 1} : radii / radius;
    const Affine rotation = circular ? Affine{} : Affine::rotate_degrees(choice.rotation_degrees);
    const Point half = 0.5 * (end - start);
    const Point chord = circular ? half
                                 : Point{dot(half, {rotation.a, rotation.b}) / radii.x,
                                         dot(half, {rotation.c, rotation.d}) / radii.y};
    const double reach = norm(chord);
    if (!std::isnormal(reach)) return std::nullopt;

    // Near a half turn the centre moves by the square root of any rounding in the end points. If
    // rounding explains the difference, a half turn was meant.
    const double rounding = std::min(1e-13 * radius, 4 * epsilon * (radius + magnitude(start)));
    const bool half_turn = reach >= radius - rounding;
    const double sin = half_turn ? 1 : reach / radius;
    const double cos = (choice.large ? -1 : 1) * std::sqrt((1 - sin) * (1 + sin));

    const Point along = chord / reach;
    const Point inward = (choice.positive ? 1 : -1) * perpendicular(along);
    const Point size = (half_turn ? reach : radius) * radii;
    const Affine to_ellipse = rotation * Affine::scale(size.x, size.y);
    return Arc{start, end, to_ellipse.linear(-sin * along - cos * inward),
               to_ellipse.linear(cos * along - sin * inward), 2 * std::atan2(sin, cos)};
}

Point point_at(const Arc& arc, double t) {
    return t == 1 ? arc.end : frame_at(arc, t).point;
}

Point derivative_at(const Arc& arc, double t, std::size_t order) {
    const auto [point, radial, conjugate] = frame_at(arc, t);
    if (order == 0) return point;
    double factor = order % 4 < 2 ? 1 : -1;
    for (std::size_t i = 0; i < order; ++i)
        factor *= arc.sweep;
    return factor * (order % 2 == 1 ? conjugate : radial);
}

Point tangent_at(const Arc& arc, double t) {
    const auto [point, radial, conjugate] = frame_at(arc, t);
    // At the tip of an ellipse that was flattened to a line, the arc stops and turns back.
    const bool stops = norm(conjugate) <= 4 * epsilon * norm(radial);
    return unit(stops ? (t == 1 ? radial : -radial) : conjugate);
}

Arc piece(const Arc& arc, double from, double to) {
    const auto [point, radial, conjugate] = frame_at(arc, from);
    return {point, point_at(arc, to), radial, to < from ? -conjugate : conjugate,
            std::abs(to - from) * arc.sweep};
}

Arc reversed(const Arc& arc) {
    return piece(arc, 1, 0);
}

}  // namespace cubist
