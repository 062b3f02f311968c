#include "normalise/fit/bulge.hpp"

#include "base/number.hpp"
#include "path/rebuild.hpp"

#include <numbers>

namespace cubist {
namespace {

/// The furthest that a point moves between two arcs with the same ends. It is their middle.
double gap_between(double half_chord, double bulge, double other) {
    return half_chord * std::abs(std::tan(bulge / 2) - std::tan(other / 2));
}

struct PlainArc {
    Segment segment;
    double moved = 0;
};

/// Near a half turn the sweep depends on the radius's last digits. It is therefore taken from the
/// rounded radius, as a reader will take it.
PlainArc plain_arc(Point from, Point to, double bulge, double slack) {
    constexpr double largest_turn_of_ends = 1e-4;  // In radians.
    constexpr int most_digits = 13;
    constexpr double quarter_turn = std::numbers::pi / 2;
    const double half = distance(from, to) / 2;
    const bool is_half_turn = std::abs(std::abs(bulge) - quarter_turn) <=
                              std::min(largest_turn_of_ends, slack / half / 2);
    PlainArc best{Line{from, to}, gap_between(half, bulge, 0)};
    for (int digits = 1; digits <= most_digits; ++digits) {
        // A radius that is too small grows until it spans the chord, which makes an exact half
        // turn.
        const double radius = round_significant(half / std::sin(std::abs(bulge)), digits);
        const double used = is_half_turn ? half / 2 : radius;
        const std::optional<Arc> arc = Arc::between(from, to,
                                                    {.radii = {used, used},
                                                     .large = std::abs(bulge) > quarter_turn,
                                                     .positive = bulge < 0});
        if (!arc) break;
        best = {*arc, gap_between(half, bulge, bulge_of(*arc))};
        if (best.moved <= slack && std::abs(bulge - bulge_of(*arc)) <= largest_turn_of_ends) break;
    }
    return best;
}

}  // namespace

Segment bulging(Point from, Point to, double bulge) {
    if (bulge == 0) return Line{from, to};
    const Point chord = to - from;
    const Point ahead = (std::cos(bulge) * chord + std::sin(bulge) * perpendicular(chord)) /
                        (2 * std::abs(std::sin(bulge)));
    return Arc{from, to, std::copysign(1.0, bulge) * perpendicular(ahead), ahead,
               2 * std::abs(bulge)};
}

double move_end(Segment& segment, Point to) {
    const Point shift = to - end_of(segment);
    std::visit(
        [&]<class Curve>(Curve& curve) {
            if constexpr (std::is_same_v<Curve, Arc>) {
                const Point chord = curve.end - curve.start;
                const Point ratio =
                    Point{dot(chord, to - curve.start), cross(chord, to - curve.start)} /
                    squared_norm(chord);
                const Affine turn{ratio.x, ratio.y, -ratio.y, ratio.x, 0, 0};
                curve = {curve.start, to, turn.linear(curve.radial), turn.linear(curve.conjugate),
                         curve.sweep};
            } else {
                if constexpr (std::is_same_v<Curve, Cubic>) curve[2] = curve[2] + shift;
                curve[curve.degree()] = to;
            }
        },
        segment);
    return norm(shift);
}

double bulge_of(const Arc& circular) {
    return std::copysign(circular.sweep / 2, -cross(circular.radial, circular.conjugate));
}

Path with_plain_radii(const Path& path, std::optional<int> decimals, double slack, double& bound) {
    // A half turn is written with a radius that is no larger than its own, so readers may see a
    // chord that is shorter in its last digits. This covers the square root of that.
    constexpr double half_turn_noise = 1e-7;
    Path rounded = path;
    if (decimals)
        round_to_multiples(PathAccess::points(rounded),
                           powers_of_ten[static_cast<std::size_t>(*decimals)]);
    const Point* before = path.points().data();
    const Point* after = rounded.points().data();
    SegmentIterator next_arc = path.segments().begin();
    PathBuilder out;
    double moved = 0;
    for (const Verb verb : path.verbs()) {
        if (verb == Verb::close) {
            out.close();
            continue;
        }
        const Point to = *after++;
        const double shift = distance(*before++, to);
        moved = std::max(moved, shift);
        if (verb != Verb::arc) {
            verb == Verb::move ? out.move_to(to) : out.line_to(to);
            continue;
        }
        while (!std::holds_alternative<Arc>(*next_arc))
            ++next_arc;
        const Arc arc = std::get<Arc>(*next_arc++);
        const Point from = out.position();
        const double bulge = bulge_of(arc);
        const PlainArc plain =
            from != to ? plain_arc(from, to, bulge, slack) : PlainArc{Line{from, to}};
        const double noise = half_turn_noise * distance(from, to) * (arc.sweep > 3 ? 1 : 0);
        moved = std::max(moved, std::max(shift, distance(arc.start, from)) / std::cos(bulge / 2) +
                                    plain.moved + noise);
        out.add(plain.segment);
    }
    bound += moved;
    return out.finish();
}

}  // namespace cubist
