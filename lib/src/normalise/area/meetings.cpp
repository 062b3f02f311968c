#include "normalise/area/meetings.hpp"

#include "base/overloaded.hpp"
#include "cubist/curve/nearest.hpp"
#include "cubist/path/builder.hpp"
#include "curve/precision.hpp"
#include "normalise/fit/arcs.hpp"
#include "normalise/fit/proof.hpp"
#include "path/cubics.hpp"

#include <numbers>

namespace cubist::area {
namespace {

/// The parameter on `segment` beside `point`. A node that is about as near is preferred.
std::optional<double> place_beside(const Segment& segment, Point point, double within) {
    if (point == start_of(segment)) return 0;
    if (point == end_of(segment)) return 1;
    const Nearest foot = nearest(segment, point);
    if (foot.distance > within) return std::nullopt;
    const double to_start = distance(point, start_of(segment));
    const double to_end = distance(point, end_of(segment));
    const double about_as_near =
        std::min(within, 2 * foot.distance + rounding_margin(magnitude(point)));
    if (std::min(to_start, to_end) > about_as_near) return foot.t;
    return to_start < to_end ? 0 : 1;
}

std::vector<Cubic> cubics_for(const Segment& segment, double tolerance) {
    if (!std::holds_alternative<Arc>(segment)) return {as_cubic(segment)};
    const Path converted =
        convert_arcs(make_path(std::array{segment}), tolerance, ArcFit::midpoint, {}).path;
    std::vector<Cubic> cubics;
    for (const Segment& part : converted.segments())
        cubics.push_back(as_cubic(part));
    return cubics;
}

Arc arc_with_ends(const Arc& arc, Point from, Point to) {
    const Point chord = arc.end - arc.start;
    const Point change = (to - from) - chord;
    const bool negligible = magnitude(change) <= rounding_margin(magnitude(arc));
    if (negligible || !arc.is_circular() || arc.sweep > std::numbers::pi || chord == Point{})
        return {from, to, arc.radial, arc.conjugate, arc.sweep};
    // It is turned and scaled with its chord, and so stays part of a circle.
    const Point factor =
        Point{dot(chord, to - from), cross(chord, to - from)} / squared_norm(chord);
    const Affine map{factor.x, factor.y, -factor.y, factor.x};
    return {from, to, map.linear(arc.radial), map.linear(arc.conjugate), arc.sweep};
}

}  // namespace

std::optional<Crossing> crossing_near(const Segment& a, double on_a, const Segment& b,
                                      double on_b) {
    constexpr int most_steps = 8;
    const double settled = 8 * epsilon * std::max(magnitude(a), magnitude(b));
    for (int step = 0; step < most_steps && on_a >= 0 && on_a <= 1 && on_b >= 0 && on_b <= 1;
         ++step) {
        Point point = point_at(a, on_a);
        const Point other = point_at(b, on_b);
        const Point u = derivative_at(a, on_a);
        const Point v = derivative_at(b, on_b);
        if (magnitude(other - point) <= settled) {
            if (v.x == 0) point.x = other.x;  // An upright or level line stays exactly so.
            if (v.y == 0) point.y = other.y;
            return Crossing{on_a, on_b, point};
        }
        if (cross(u, v) == 0) break;
        on_a += cross(other - point, v) / cross(u, v);
        on_b += cross(other - point, u) / cross(u, v);
    }
    return std::nullopt;
}

std::optional<CommonPart> common_part(const Segment& a, const Segment& b, double within) {
    CommonPart part{infinity, -infinity, 0, 0};
    const auto include = [&](double on_a, double on_b) {
        if (on_a < part.a_from) part = {on_a, part.a_to, on_b, part.b_to};
        if (on_a > part.a_to) part = {part.a_from, on_a, part.b_from, on_b};
    };
    for (const double end : {0.0, 1.0})
        if (const auto on_b = place_beside(b, end == 0 ? start_of(a) : end_of(a), within))
            include(end, *on_b);
    if (part.a_from != 0 || part.a_to != 1)
        for (const double end : {0.0, 1.0})
            if (const auto on_a = place_beside(a, end == 0 ? start_of(b) : end_of(b), within))
                include(*on_a, end);
    if (!(part.a_from < part.a_to) || part.b_from == part.b_to) return std::nullopt;
    return part;
}

bool stay_within(const Segment& a, const Segment& b, double limit) {
    if (distance(start_of(a), start_of(b)) > limit || distance(end_of(a), end_of(b)) > limit)
        return false;
    if (std::holds_alternative<Line>(a) && std::holds_alternative<Line>(b)) return true;
    const double for_each_arc = limit / 8;
    const double left = limit - 2 * for_each_arc;
    if (for_each_arc <= 2 * rounding_margin(std::max(magnitude(a), magnitude(b)))) return false;
    return prove_distance(cubics_for(a, for_each_arc), cubics_for(b, for_each_arc), left, left)
        .has_value();
}

Segment with_ends(const Segment& segment, Point from, Point to) {
    const auto of_line = [&](const Line&) -> Segment { return Line{from, to}; };
    const auto of_quadratic = [&](const Quadratic& q) -> Segment {
        return Quadratic{from, q[1], to};
    };
    const auto of_cubic = [&](const Cubic& c) -> Segment {
        // A handle that lies on its node must stay exactly there.
        return Cubic{from, c[1] == c[0] ? from : c[1] + (from - c[0]),
                     c[2] == c[3] ? to : c[2] + (to - c[3]), to};
    };
    const auto of_arc = [&](const Arc& arc) -> Segment { return arc_with_ends(arc, from, to); };
    return std::visit(Overloaded{of_line, of_quadratic, of_cubic, of_arc}, segment);
}

}  // namespace cubist::area
