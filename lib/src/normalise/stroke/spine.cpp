// A curve is replaced with two circular arcs that keep its ends and end tangents, and is halved
// until those are proven near enough. A piece that is too small to matter becomes its control
// polygon, at whose corners the pen turns on the spot.

#include "normalise/stroke/spine.hpp"

#include "cubist/curve/features.hpp"
#include "cubist/curve/hull.hpp"
#include "curve/precision.hpp"
#include "normalise/budget.hpp"
#include "normalise/fit/arcs.hpp"
#include "normalise/fit/power_cubic.hpp"
#include "normalise/fit/proof.hpp"
#include "path/cubics.hpp"
#include "path/rebuild.hpp"

#include <cmath>

namespace cubist {
namespace {

/// A biarc is tried only if both tangents are within about 45° of the chord.
constexpr double least_cosine_to_chord = 0.7;
/// In radians. A bend that turns less is a line.
constexpr double least_turn = 1e-12;
constexpr double about_a_half_turn = 3.2;

Bend straight(Point start, Point end) {
    return {start, end, unit(end - start), unit(end - start)};
}

/// The arc that leaves `start` in `direction` and reaches `end`.
Bend bend_from(Point start, Point direction, Point end) {
    const Point chord = unit(end - start);
    const double turn = 2 * std::atan2(cross(direction, chord), dot(direction, chord));
    return {start, end, direction, 2 * dot(direction, chord) * chord - direction,
            std::abs(turn) < least_turn ? 0 : turn};
}

/// A cubic for a bend, and how far from it that is at most.
std::pair<Cubic, double> cubic_for(const Bend& bend) {
    if (bend.turn == 0) return {to_cubic(Line{bend.start, bend.end}), 0};
    const CircleFit fit(std::abs(bend.turn));
    const double radius = std::abs(bend.radius());
    const double handle = fit.handle() * radius;
    return {{bend.start, bend.start + handle * bend.start_direction,
             bend.end - handle * bend.end_direction, bend.end},
            fit.max_error() * radius};
}

/// The two arcs whose tangents are equally long.
Biarc biarc_for(const Cubic& curve, Point start_direction, Point end_direction) {
    const Point chord = curve.end() - curve.start();
    const double along = dot(chord, start_direction + end_direction);
    const double arm =
        squared_norm(chord) /
        (along + std::sqrt(along * along +
                           squared_norm(start_direction - end_direction) * squared_norm(chord)));
    const Point joint =
        0.5 * (curve.start() + curve.end() + arm * (start_direction - end_direction));
    return {bend_from(curve.start(), start_direction, joint),
            bend_from(curve.end(), -end_direction, joint).reversed()};
}

/// Whether the control polygon turns one way, and by a half turn at most. Only then do the curve's
/// tangents take the same directions as its sides.
bool turns_as_its_polygon(const Cubic& c) {
    const auto [first, middle, last] = derivative(c).points();
    const auto [least, most] =
        std::minmax({cross(first, middle), cross(middle, last), cross(first, last)});
    return least >= 0 || most <= 0;
}

/// Whether the curve leaves its start in `direction` and turns off within about `size`, as it does
/// after a stray handle.
bool starts_with_hook(const Cubic& c, Point direction, double size) {
    constexpr double cosine_of_no_turn = 0.999;
    constexpr double share_of_size = 1.0 / 16;  // The hook is a few times handle² / onward long.
    const Point onward = c[2] - c[1];
    return distance(c[0], c[3]) > size &&
           squared_norm(c[1] - c[0]) < share_of_size * size * norm(onward) &&
           dot(direction, onward) < cosine_of_no_turn * norm(onward);
}

}  // namespace

std::vector<Bend> SpineBuilder::build(std::span<const Segment> segments,
                                      std::span<const Point> blunt) {
    std::vector<Box> reaches;
    for (const Point node : blunt)
        reaches.push_back(Box{node, node}.grown(2 * (half_width_ + tolerance_)));
    blunt_ = blunt.empty() ? std::nullopt : std::optional<BoxTree>(reaches);
    for (const Segment& segment : segments) {
        const std::size_t first = bends_.size();
        add(segment);
        if (bends_.size() > first) bends_[first].inner_start = bends_.back().inner_end = false;
    }
    return std::exchange(bends_, {});
}

void SpineBuilder::add(const Segment& segment) {
    const auto* arc = std::get_if<Arc>(&segment);
    if (std::holds_alternative<Line>(segment)) {
        bends_.push_back(straight(start_of(segment), end_of(segment)));
    } else if (arc == nullptr) {
        add_curve(as_cubic(segment), 0);
    } else if (arc->is_circular()) {
        const double parts =
            arc->sweep > about_a_half_turn ? 2 : 1;  // Near a whole turn, the chord says little.
        for (double k = 0; k < parts; ++k) {
            const Arc part = piece(*arc, k / parts, (k + 1) / parts);
            bends_.push_back({part.start, part.end, tangent_at(part, 0), tangent_at(part, 1),
                              std::copysign(part.sweep, cross(part.radial, part.conjugate))});
        }
    } else {
        add_ellipse(*arc);
    }
}

void SpineBuilder::add_ellipse(const Arc& arc) {
    const Path ellipse = make_path(std::array{arc});
    const double margin = rounding_margin(magnitude(arc));
    for (double share = ellipse_share * tolerance_;; share /= 4) {
        if (!(share > 2 * margin))
            throw Error("the tolerance is too fine for doubles to stroke this arc");
        const auto [cubics, gap] = convert_arcs(ellipse, share, ArcFit::midpoint, limits_);
        // The radial error's slope is under 8 times its size over a piece's angle. So far along
        // the ellipse lies the normal that is parallel to a cubic's.
        const double angle = arc.sweep / static_cast<double>(cubics.count(Verb::cubic));
        const double spent = blunt_ ? gap + 8 * (gap - margin) / angle : gap;
        if (spent > ellipse_share * tolerance_) continue;
        for (const Segment& cubic : cubics.segments())
            add_curve(as_cubic(cubic), spent);
        return;
    }
}

bool SpineBuilder::is_near_blunt_node(const Cubic& curve) const {
    Box hull;
    for (const Point p : curve.points())
        hull.include(p);
    bool near = false;
    if (blunt_)
        blunt_->search([&](const Box& box) { return !near && box.touches(hull); },
                       [&](std::size_t) { near = true; });
    return near;
}

void SpineBuilder::add_polygon(const Cubic& curve, Point start_direction, Point end_direction) {
    bends_.push_back({curve[0], curve[1], start_direction, start_direction});
    if (curve[1] != curve[2]) bends_.push_back(straight(curve[1], curve[2]));
    bends_.push_back({curve[2], curve[3], end_direction, end_direction});
}

void SpineBuilder::add_curve(const Cubic& curve, double spent) {
    if (curve.start() != curve.end() && is_straight(curve) && cusps(curve).empty())
        return bends_.push_back(straight(curve.start(), curve.end()));
    const Parameters stops = cusps(curve);
    double from = 0;
    for (std::size_t i = 0; i <= stops.size(); ++i) {
        const double to = i < stops.size() ? stops[i] : 1;
        // At a cusp the first derivative is only noise, and the second gives the direction.
        add_biarcs(piece(curve, from, to),
                   from == 0 ? tangent_at(curve, 0) : unit(derivative_at(curve, from, 2)),
                   to == 1 ? tangent_at(curve, 1) : -unit(derivative_at(curve, to, 2)), spent, 0);
        from = to;
    }
}

void SpineBuilder::add_biarcs(const Cubic& curve, Point start_direction, Point end_direction,
                              double spent, int depth) {
    const Point chord = curve.end() - curve.start();
    const double limit = tolerance_ - spent;
    if (++count_ > limits_.segments)
        throw Error(concat("the outline would have more than the limit of ", limits_.segments,
                           " segments"));

    const bool exposed = is_near_blunt_node(curve);
    const bool has_hook = starts_with_hook(curve, start_direction, hook_size_) ||
                          starts_with_hook(reversed(curve), -end_direction, hook_size_);
    // Both tangents near the chord, so that the normals turn as the curve's do.
    if (!has_hook && std::min(dot(start_direction, chord), dot(end_direction, chord)) >
                         least_cosine_to_chord * norm(chord)) {
        const Biarc bends = biarc_for(curve, start_direction, end_direction);
        const auto [first, first_error] = cubic_for(bends[0]);
        const auto [second, second_error] = cubic_for(bends[1]);
        const double doubt = std::max(first_error, second_error);
        const double gap =
            doubt + prove_distance(std::array{first, second}, {&curve, 1}, limit - doubt,
                                   exposed ? limit / 8 : std::max(bound_, limit / 100))
                        .value_or(infinity);
        const double error =
            exposed && gap <= limit ? gap + swing_of_normals(curve, bends, gap, half_width_) : gap;
        if (error <= limit) {
            bound_ = std::max(bound_, spent + error);
            for (const Bend& bend : bends)
                if (bend.start != bend.end) bends_.push_back(bend);
            return;
        }
    }
    // So small a piece is a sharp turn, which the round joins inside a segment draw.
    const double extent =
        std::sqrt(squared_hull_distance(curve, to_cubic(Line{curve.start(), curve.start()})));
    const bool is_noise = extent <= rounding_margin(magnitude(curve));
    if (extent <= limit / 8 && (is_noise || turns_as_its_polygon(curve))) {
        bound_ = std::max(bound_, spent + 2 * extent);
        return add_polygon(curve, start_direction, end_direction);
    }
    if (depth == 64) throw Error("the stroke could not be proven within the tolerance");
    const auto [before, after] = split(curve, 0.5);
    const Point middle = tangent_at(curve, 0.5);
    add_biarcs(before, start_direction, middle, spent, depth + 1);
    add_biarcs(after, middle, end_direction, spent, depth + 1);
}

}  // namespace cubist
