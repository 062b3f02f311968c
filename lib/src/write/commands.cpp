#include "write/commands.hpp"
#include "base/lanes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cubist {

namespace {

/// Of a circular arc, without the noise in its last digits. Readers let a radius that is too small
/// grow until it spans the chord, so for a half turn a short one that is no larger is exact.
double written_radius(const Arc& arc) {
    constexpr int reliable_digits = 14;
    constexpr int digits_of_a_half_turn = 6;
    const double radius = round_significant(norm(arc.radial), reliable_digits);
    if (std::abs(arc.sweep - std::numbers::pi) > 1e-12) return radius;
    const double plain = round_significant(radius, digits_of_a_half_turn);
    return plain <= radius ? plain : round_significant(radius * (1 - 1e-5), digits_of_a_half_turn);
}

}  // namespace

const Point* PointUnits::work_out(std::span<const Point> points) {
    const std::size_t count = std::min(points.size(), room);
    run_wide([&] {
        for (std::size_t i = 0; i < count; ++i) {
            units[2 * i] = short_units(points[i].x);
            units[2 * i + 1] = short_units(points[i].y);
        }
    });
    return points.data() + count;
}

std::vector<std::array<double, 7>> arc_commands(const Arc& arc) {
    const Point u = arc.radial;
    const Point v = arc.conjugate;
    double major = arc.major_radius();
    double minor = major > 0 ? std::abs(cross(u, v)) / major : 0;
    double rotation =
        std::atan2(2 * (u.x * u.y + v.x * v.y), u.x * u.x + v.x * v.x - u.y * u.y - v.y * v.y) *
        90 / std::numbers::pi;
    if (constexpr double noise = 1e-14; major > 0 && major - minor <= noise * major) {
        major = minor = written_radius(arc);
        rotation = 0;
    }
    const double positive = cross(u, v) > 0 ? 1 : 0;
    const auto command = [&](bool large, Point to) {
        return std::array{major, minor, rotation, large ? 1.0 : 0.0, positive, to.x, to.y};
    };
    if (arc.sweep < 1.75 * std::numbers::pi)
        return {command(arc.sweep > std::numbers::pi, arc.end)};
    return {command(false, point_at(arc, 0.25)), command(true, arc.end)};
}

}  // namespace cubist
