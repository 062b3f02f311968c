// The ends of the arc differ in one coordinate only, and are written as a relative step. So the
// direction from them to the centre is exact in any precision, however near each other they are.

#include "minify/circle.hpp"

#include "cubist/curve/features.hpp"
#include "curve/precision.hpp"
#include "normalise/fit/bulge.hpp"

#include <array>
#include <numbers>

namespace cubist::minifier {
namespace {

struct Ring {
    Point centre;
    double radius = 0;
    bool is_positive = false;
    double miss = 0;  ///< Of some points of the chain.
};

std::optional<Ring> ring_of(const Chain& chain, double tolerance) {
    constexpr double least_radius = 4;   // Tolerances.
    constexpr double longest_gap = 100;  // Tolerances. It may have been minified before.
    constexpr std::size_t most_segments = 16;
    const bool is_held = std::ranges::any_of(chain.nodes, &NodeRule::stays);
    if (is_held || chain.segments.size() > most_segments) return std::nullopt;
    Box box;
    for (const Segment& segment : chain.segments) {
        if (std::holds_alternative<Line>(segment) &&
            distance(start_of(segment), end_of(segment)) > longest_gap * tolerance)
            return std::nullopt;
        box.include(bounds(segment));
    }
    Ring ring{.centre = box.centre(), .radius = (box.width() + box.height()) / 4};
    const Segment& first = chain.segments.front();
    ring.is_positive = cross(start_of(first) - ring.centre, end_of(first) - start_of(first)) > 0;
    for (const Segment& segment : chain.segments)
        for (const double t : {0.0, 0.2, 0.5, 0.8})
            ring.miss = std::max(
                ring.miss, std::abs(distance(point_at(segment, t), ring.centre) - ring.radius));
    return ring.miss < tolerance && ring.radius > least_radius * tolerance ? std::optional(ring)
                                                                           : std::nullopt;
}

/// Short numbers for the distance between the arc's ends. Half of the later ones is short too.
std::array<double, 3> gaps_for(double radius, double drift) {
    // Some renderers take the angle between the ends from its cosine in single precision, and
    // would draw nothing for a much smaller one.
    constexpr double least_angle = 1.0 / 400;
    const double least = std::max(least_angle * radius, 2 * drift);
    double step = 1;
    while (10 * step < least)
        step *= 10;
    const double even = 2 * step >= least ? 2 * step : 20 * step;
    return {std::ceil(least / step) * step, even, 10 * even};
}

/// With the gap on the side `outward`. Numbers may be off by `room`.
std::array<Command, 2> commands_for(const Ring& ring, Point outward, double gap, Point base,
                                    double room, int decimals) {
    const Point back = (ring.is_positive ? -1 : 1) * perpendicular(outward);
    const double radius = shortest_near(ring.radius, 0, room / 2, decimals);
    const Point exact =
        ring.centre + std::sqrt(radius * radius - gap * gap / 4) * outward - gap / 2 * back;
    const Point start{shortest_near(exact.x, base.x, room, decimals),
                      shortest_near(exact.y, base.y, room, decimals)};
    return {Command{.verb = Verb::move, .to = start}, Command{.verb = Verb::arc,
                                                              .to = start + gap * back,
                                                              .radii = {radius, radius},
                                                              .large = true,
                                                              .positive = ring.is_positive}};
}

/// Compares each segment with the stretch of the circle beside it. Together those make one turn.
std::optional<double> prove_circle(const Chain& chain, const Arc& arc, bool is_positive,
                                   double limit) {
    const Point centre = arc.centre();
    const double radius = norm(arc.radial);
    double bound = 0;
    double turned = 0;
    for (const Segment& segment : chain.segments) {
        const Point from = start_of(segment) - centre;
        const double turn = turn_from(from, end_of(segment) - centre);
        const std::optional<double> near =
            prove_near(Arc::around(centre, {radius, radius}, std::atan2(from.y, from.x), turn),
                       segment, limit);
        if (!near) return std::nullopt;
        bound = std::max(bound, *near);
        turned += is_positive ? turn : -turn;
    }
    return std::abs(turned - 2 * std::numbers::pi) < 1 ? std::optional(bound) : std::nullopt;
}

}  // namespace

std::optional<WholeCircle> whole_circle(const Chain& chain, const SearchRules& rules,
                                        const Pen& pen, bool keeps_start) {
    const std::optional<Ring> ring = ring_of(chain, rules.tolerance);
    if (!ring) return std::nullopt;
    std::optional<WholeCircle> best;
    int least_size = std::numeric_limits<int>::max();
    // `beside` is for the gap, whose chord stands in for the circle there.
    const auto consider = [&](const std::array<Command, 2>& commands, double beside) {
        const auto& [move, arc] = commands;
        Pen after = pen;
        int size = advance(after, move, rules.decimals);
        size += advance(after, arc, rules.decimals);
        if (size >= least_size ||
            (keeps_start && distance(move.to, start_of(chain.segments[0])) > rules.tolerance))
            return;
        const Arc drawn = std::get<Arc>(segment_of(move.to, arc, rules.decimals));
        const double off_the_ring =
            distance(drawn.centre(), ring->centre) + std::abs(arc.radii.x - ring->radius);
        if (off_the_ring - ring->miss > rules.tolerance - beside) return;
        const std::optional<double> bound =
            prove_circle(chain, drawn, arc.positive, rules.tolerance - beside);
        if (!bound) return;
        // A fill needs no `Z`, but the bound is to hold for the line alone too.
        const double left_open = *bound + beside + distance(move.to, arc.to) / 2;
        const bool closes = left_open > rules.tolerance;
        if (closes && ++size >= least_size) return;
        best = {.commands = {move, arc}, .error_bound = closes ? *bound + beside : left_open};
        if (closes) best->commands.push_back({.verb = Verb::close, .to = move.to});
        least_size = size;
    };
    for (const double gap : gaps_for(ring->radius, rules.drift)) {
        const double beside = gap * gap / (4 * ring->radius) + rules.drift;
        const double room = rules.tolerance - ring->miss - beside;
        if (room <= 0 || gap > ring->radius) continue;
        for (const double share : {0.3, 0.95})
            for (const Point outward : {Point{1, 0}, {0, 1}, {-1, 0}, {0, -1}})
                for (const Point base : {pen.at, Point{}})
                    consider(commands_for(*ring, outward, gap, base, share * room, rules.decimals),
                             beside);
    }
    return best;
}

}  // namespace cubist::minifier
