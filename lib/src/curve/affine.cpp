#include "cubist/curve/affine.hpp"

#include <cmath>
#include <numbers>

namespace cubist {
namespace {

/// (cos, sin). Whole quarter turns are taken off exactly first.
Point direction_degrees(double angle) {
    int quarters = 0;
    const double rest = std::remquo(angle, 90.0, &quarters) * (std::numbers::pi / 180);
    Point direction{std::cos(rest), std::sin(rest)};
    for (int i = 0; i < (quarters & 3); ++i)
        direction = perpendicular(direction);
    return direction;
}

double tan_degrees(double angle) {
    const double rest = std::remainder(angle, 180.0);
    return std::abs(rest) == 45 ? rest / 45 : std::tan(rest * (std::numbers::pi / 180));
}

/// A linear map is a rotation plus a reflection. Its singular values are the sum and the
/// difference of their sizes.
struct Parts {
    double rotation;
    double reflection;
};

Parts parts(const Affine& m) {
    return {norm(Point{m.a + m.d, m.b - m.c}) / 2, norm(Point{m.a - m.d, m.b + m.c}) / 2};
}

}  // namespace

Affine Affine::rotate_degrees(double angle) {
    if (angle == 0) return {};
    const Point x = direction_degrees(angle);
    return {x.x, x.y, -x.y, x.x, 0, 0};
}

Affine Affine::skew_degrees(double along_x, double along_y) {
    return {1, tan_degrees(along_y), tan_degrees(along_x), 1, 0, 0};
}

std::optional<Affine> Affine::inverse() const {
    const double area = determinant();
    if (!std::isnormal(area)) return std::nullopt;
    return Affine{d / area, -b / area, -c / area, a / area, 0, 0} * translate({-e, -f});
}

double Affine::max_scale() const {
    const auto [rotation, reflection] = parts(*this);
    return rotation + reflection;
}

bool Affine::is_similarity() const {
    const auto [rotation, reflection] = parts(*this);
    return std::min(rotation, reflection) <= 1e-12 * std::max(rotation, reflection);
}

Box transformed(const Box& box, const Affine& map) {
    Box image;
    if (box.empty()) return image;
    for (const double x : {box.min.x, box.max.x})
        for (const double y : {box.min.y, box.max.y})
            image.include(map({x, y}));
    return image;
}

}  // namespace cubist
