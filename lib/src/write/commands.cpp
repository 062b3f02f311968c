#include "write/commands.hpp"
#include "base/lanes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cubist {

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
    const double major = arc.major_radius();
    const double minor = major > 0 ? std::abs(cross(u, v)) / major : 0;
    const double rotation =
        std::atan2(2 * (u.x * u.y + v.x * v.y), u.x * u.x + v.x * v.x - u.y * u.y - v.y * v.y) *
        90 / std::numbers::pi;
    const double positive = cross(u, v) > 0 ? 1 : 0;
    const auto command = [&](bool large, Point to) {
        return std::array{major, minor, rotation, large ? 1.0 : 0.0, positive, to.x, to.y};
    };
    if (arc.sweep < 1.75 * std::numbers::pi)
        return {command(arc.sweep > std::numbers::pi, arc.end)};
    return {command(false, point_at(arc, 0.25)), command(true, arc.end)};
}

}  // namespace cubist
