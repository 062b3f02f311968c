#include "normalise/fit/joins.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {

bool joins_smoothly(const Segment& before, const Segment& after, double tolerance) {
    constexpr double sharpest_slope = 0.4843;  // About 26°: beyond it is a corner, however small.
    const Point in = -handle_of(before, false);
    const Point out = handle_of(after, true);
    if (!(std::abs(cross(in, out)) < sharpest_slope * dot(in, out))) return false;
    // The node and the line through its handles can each be off by half a unit in x and in y.
    const Point span = in + out;
    return std::abs(cross(in, out)) <=
           std::min(1.0, 4 * tolerance) * (std::abs(span.x) + std::abs(span.y));
}

Point handle_of(const Segment& segment, bool at_start) {
    return std::visit(
        [=]<class AnyCurve>(const AnyCurve& curve) {
            if constexpr (std::is_same_v<AnyCurve, Quadratic> || std::is_same_v<AnyCurve, Cubic>) {
                const AnyCurve outward = at_start ? curve : reversed(curve);
                for (const Point p : outward.points())
                    if (p != outward.start()) return p - outward.start();
            }
            return Point{};
        },
        segment);
}

std::size_t end_of_smooth_run(std::span<const Segment> segments, std::size_t first,
                              double tolerance) {
    std::size_t last = first + 1;
    while (last < segments.size() && joins_smoothly(segments[last - 1], segments[last], tolerance))
        ++last;
    return last;
}

}  // namespace cubist
