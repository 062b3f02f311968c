#include "font/read/synthesis.hpp"

#include "cubist/path/measure.hpp"
#include "curve/precision.hpp"
#include "normalise/budget.hpp"
#include "path/rebuild.hpp"

namespace cubist {

namespace {

/// Moves each point so that the legs on both its sides move outwards by `reach`. `outwards` is 1 if
/// the ink is on their left, and else -1.
void grow(std::span<const Point> points, Point reach, double outwards, Point* grown) {
    constexpr double sharpest_turn = -0.94;  // Its cosine. Beyond that a mitre would be a spike.
    const std::size_t count = points.size();
    const auto leg = [&](std::size_t from, std::size_t step) {
        std::size_t other = (from + step) % count;
        while (other != from && points[other] == points[from])
            other = (other + step) % count;
        return points[other] - points[from];
    };
    for (std::size_t i = 0; i < count; ++i) {
        if (i > 0 && points[i] == points[i - 1]) {
            grown[i] = grown[i - 1];
            continue;
        }
        const Point in = -leg(i, count - 1);
        const Point out = leg(i, 1);
        if (out == Point{}) return;
        const double cosine = dot(unit(in), unit(out));
        const Point mitre =
            -outwards * perpendicular(unit(in) + unit(out)) / (1 + std::max(cosine, sharpest_turn));
        const Point shift{reach.x * mitre.x, reach.y * mitre.y};
        // At an inner corner the point slides along its legs, and must not pass their ends.
        const double slide = std::max(dot(shift, unit(out)), -dot(shift, unit(in)));
        const double room = std::min(norm(in), norm(out));
        grown[i] = points[i] + (slide > room ? room / slide : 1) * shift;
    }
}

}  // namespace

Path Synthesis::outline(Path path) const {
    path = transformed(std::move(path), map);
    if (growth == Point{}) return path;
    const double outwards = signed_area(path) < 0 ? -1 : 1;
    Path grown = path;
    for (const Contour& contour : path.contours())
        grow(contour.points(), growth / 2, outwards,
             &PathAccess::points(
                 grown)[static_cast<std::size_t>(contour.points().data() - path.points().data())]);
    // As in HarfBuzz, the baseline stays, and so does the left side unless it grows in place.
    return transformed(
        std::move(grown),
        Affine::translate(
            {grows_in_place ? 0 : std::copysign(1.0, map.a) * growth.x / 2, growth.y / 2}));
}

double Synthesis::advance(double own) const {
    return map.a * own + (own == 0 || grows_in_place ? 0 : std::copysign(1.0, map.a) * growth.x);
}

}  // namespace cubist
