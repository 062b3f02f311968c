#include "minify/arc_fit.hpp"

#include "curve/precision.hpp"
#include "minify/spelling.hpp"
#include "normalise/fit/bulge.hpp"

#include <numbers>

namespace cubist::minifier {
namespace {

/// Radii that are too small grow until they span the chord. That gives an exact half turn, however
/// the ends are rounded, and 1 is short.
double small_radius(double half_chord, int decimals) {
    constexpr double clearly_less = 0.98;
    while (decimals > 0 && units_in_one(decimals) > clearly_less * half_chord)
        --decimals;
    return units_in_one(decimals);
}

bool seems_near(const Segment& segment, std::span<const Sample> samples, double limit) {
    const Arc* const arc = std::get_if<Arc>(&segment);
    if (arc == nullptr) return false;
    const double area = cross(arc->radial, arc->conjugate);
    const Point for_cosine = -perpendicular(arc->conjugate) / area;
    const Point for_sine = perpendicular(arc->radial) / area;
    return std::ranges::all_of(samples, [&](const Sample& sample) {
        const Point spoke = sample.point - arc->centre();
        const Point on_circle{dot(spoke, for_cosine), dot(spoke, for_sine)};
        const double slope = norm(on_circle.x * for_cosine + on_circle.y * for_sine);
        return std::abs(norm(on_circle) - 1) * norm(on_circle) <= limit * slope;
    });
}

}  // namespace

std::optional<Command> circle_through(Point from, Point to, std::span<const Sample> samples,
                                      double limit, int decimals) {
    constexpr double largest_half_sweep = 2.9;
    const double half = distance(from, to) / 2;
    if (!(half > 1)) return std::nullopt;
    const std::optional<Interval> bulges = bulges_through(from, to, samples, limit);
    if (!bulges) return std::nullopt;
    const double angle = bulges->low + bulges->high;
    const double low = angle > 0 ? bulges->low : -bulges->high;
    const double high = std::min(angle > 0 ? bulges->high : -bulges->low, largest_half_sweep);
    if (!(low > 0 && low <= high)) return std::nullopt;

    constexpr double half_turn = std::numbers::pi / 2;
    Command arc{.verb = Verb::arc, .to = to, .large = low > half_turn, .positive = angle < 0};
    double radius = small_radius(half, decimals);
    if (high < half_turn || arc.large) {
        const double one = half / std::sin(low);
        const double other = std::min(half / std::sin(high), most_units);
        const double least_radius = std::min(one, other);
        const double reach = std::min(std::abs(one - other) / 2, least_radius);
        radius = shortest_near(least_radius + reach, 0, reach, decimals);
        if (std::abs(radius - least_radius - reach) > reach || radius <= 0 || radius >= most_units)
            return std::nullopt;
    }
    arc.radii = {radius, radius};
    return arc;
}

std::optional<Command> ellipse_through(Point from, Point to, const Arc& like,
                                       std::span<const Sample> samples, double limit,
                                       int decimals) {
    const Point u = like.radial;
    const Point v = like.conjugate;
    Point radii{like.major_radius(), std::abs(cross(u, v)) / like.major_radius()};
    double degrees =
        90 / std::numbers::pi *
        std::atan2(2 * (u.x * u.y + v.x * v.y), u.x * u.x + v.x * v.x - u.y * u.y - v.y * v.y);
    if (std::abs(degrees) > 45) {
        std::swap(radii.x, radii.y);
        degrees -= std::copysign(90.0, degrees);
    }
    if (!(magnitude(radii) < most_units)) return std::nullopt;
    const double rotation = degrees * units_in_one(decimals);
    const double degree_limit =
        limit / magnitude(radii) * 180 / std::numbers::pi * units_in_one(decimals);
    Command arc{.verb = Verb::arc, .to = to, .positive = cross(u, v) > 0};
    arc.large = (cross(to - from, like.centre() - from) < 0) == arc.positive;
    const bool halves = distance(like.centre(), 0.5 * (from + to)) <= 2 * limit;
    const std::vector<double> scales = halves ? std::vector{0.1, 0.2, 0.5, 1.0} : std::vector{1.0};

    std::optional<Command> best;
    int best_size = std::numeric_limits<int>::max();
    for (const double scale : scales) {
        for (const double share : {16.0, 2.0, 0.5, 0.0}) {
            const double reach = share * scale * limit;
            arc.radii.x = shortest_near(scale * radii.x, 0, reach, decimals);
            const double ratio = scale < 1 ? arc.radii.x / radii.x : 1;
            arc.radii.y = shortest_near(ratio * radii.y, 0, reach, decimals);
            arc.rotation = shortest_near(rotation, 0, share * degree_limit, decimals);
            const int size = size_of(arc.radii.x, decimals) + size_of(arc.radii.y, decimals) +
                             size_of(arc.rotation, decimals);
            if (size >= best_size || !seems_near(segment_of(from, arc, decimals), samples, limit))
                continue;
            best = arc;
            best_size = size;
        }
    }
    return best;
}

std::optional<Arc> half_ellipse(Point from, Point to, std::span<const Sample> samples,
                                double limit) {
    const Point radial = 0.5 * (from - to);
    if (std::min(std::abs(radial.x), std::abs(radial.y)) > limit || magnitude(radial) <= limit)
        return std::nullopt;
    const Point spoke = samples[samples.size() / 2].point - 0.5 * (from + to);
    const double cosine = dot(spoke, radial) / squared_norm(radial);
    if (!(std::abs(cosine) < 1)) return std::nullopt;
    const Point across =
        std::abs(radial.x) > std::abs(radial.y) ? Point{0, spoke.y} : Point{spoke.x, 0};
    const Arc arc{.start = from,
                  .end = to,
                  .radial = radial,
                  .conjugate = across / std::sqrt(1 - cosine * cosine),
                  .sweep = std::numbers::pi};
    return magnitude(across) > limit && seems_near(arc, samples, limit) ? std::optional(arc)
                                                                        : std::nullopt;
}

}  // namespace cubist::minifier
