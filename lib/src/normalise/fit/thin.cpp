// Douglas and Peucker's method. The points within a distance of a line form a convex set, so a
// polyline lies in it if its nodes do; and as it joins the line's ends, it passes by all of the
// line.

#include "normalise/fit/thin.hpp"

#include "cubist/path/builder.hpp"
#include "curve/precision.hpp"

namespace cubist {

std::vector<std::size_t> thin(std::span<const Point> points, double tolerance, double& bound) {
    // Long stretches are not split near their ends, which could take quadratic time.
    constexpr std::size_t long_stretch = 256;
    constexpr std::size_t least_part = 8;
    double size = 0;
    for (const Point point : points)
        size = std::max(size, magnitude(point));
    const double margin = rounding_margin(size);
    std::vector<std::size_t> kept{0};
    for (std::vector ends{points.size() - 1}; !ends.empty();) {
        const std::size_t first = kept.back();
        const std::size_t last = ends.back();
        const std::size_t border = last - first > long_stretch ? (last - first) / least_part : 1;
        double worst = 0;
        double worst_inside = -1;
        std::size_t split = first;
        for (std::size_t i = first + 1; i < last; ++i) {
            const double away = squared_distance(points[i], {points[first], points[last]});
            worst = std::max(worst, away);
            if (away <= worst_inside || i < first + border || i + border > last) continue;
            worst_inside = away;
            split = i;
        }
        if (split != first && std::sqrt(worst) + margin > tolerance) {
            ends.push_back(split);
            continue;
        }
        if (split != first) bound = std::max(bound, std::sqrt(worst) + margin);
        kept.push_back(last);
        ends.pop_back();
    }
    return kept;
}

Approximation thin(const Path& path, double tolerance) {
    PathBuilder out;
    double bound = 0;
    for (const Contour& contour : path.contours()) {
        std::vector polyline{contour.start()};
        const auto flush = [&] {
            if (polyline.size() > 1)
                for (const std::size_t kept : thin(polyline, tolerance, bound))
                    if (kept != 0) out.line_to(polyline[kept]);
        };
        out.move_to(contour.start());
        for (const Segment& segment : contour.segments()) {
            if (!std::holds_alternative<Line>(segment)) {
                flush();
                out.add(segment);
                polyline.clear();
            }
            polyline.push_back(end_of(segment));
        }
        flush();
        if (contour.closed()) out.fold_and_close();
    }
    return {out.finish(), bound};
}

}  // namespace cubist
