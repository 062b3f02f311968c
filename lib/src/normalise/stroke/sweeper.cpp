#include "normalise/stroke/sweeper.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cubist {

using std::numbers::pi;

bool has_miter(const StrokeStyle& style, Point in, Point out) {
    return style.join == LineJoin::miter &&
           (1 + dot(in, out)) * style.miter_limit * style.miter_limit >= 2;
}

std::vector<Bend> reversed(std::span<const Bend> spine) {
    std::vector<Bend> back(spine.size());
    std::ranges::transform(spine, back.rbegin(), &Bend::reversed);
    return back;
}

void Sweeper::add_parallel(std::span<const Bend> spine) {
    out_.move_to(left_of(spine[0].start, spine[0].start_direction));
    add_left_side(spine);
    add_join(spine.back(), spine.front());
    out_.fold_and_close();
}

void Sweeper::add_stroke(std::span<const Bend> spine, LineCap start, LineCap end) {
    out_.move_to(left_of(spine[0].start, spine[0].start_direction));
    add_left_side(spine);
    add_cap(spine.back().end, spine.back().end_direction, end);
    add_left_side(reversed(spine));
    add_cap(spine[0].start, -spine[0].start_direction, start);
    out_.fold_and_close();
}

void Sweeper::add_band(std::span<const Bend> spine) {
    out_.move_to(left_of(spine[0].start, spine[0].start_direction));
    add_left_side(spine);
    line_to(spine.back().end);
    for (const Bend& bend : reversed(spine))
        add_segment(bend.offset(0));
    out_.fold_and_close();
}

void Sweeper::add_spine(std::span<const Bend> spine) {
    out_.move_to(spine[0].start);
    for (const Bend& bend : spine)
        add_segment(bend.offset(0));
    out_.fold_and_close();
}

void Sweeper::add_knot(const Knot& knot) {
    const auto& [node, in, out, takes_join] = knot;
    out_.move_to(left_of(node, in));
    add_round(node, in, in, 2 * pi);
    out_.fold_and_close();
    if (!takes_join || cross(in, out) >= 0 || !has_miter(style_, in, out)) return;
    out_.move_to(node).line_to(left_of(node, in)).line_to(miter_tip(node, in, out));
    out_.line_to(left_of(node, out)).close();
}

void Sweeper::line_to(Point to) {
    if (to != out_.position()) out_.line_to(to);
}

/// From wherever the pen is, which may be off by noise.
void Sweeper::add_segment(const Segment& segment) {
    const auto* arc = std::get_if<Arc>(&segment);
    if (arc == nullptr || is_point(segment)) return line_to(end_of(segment));
    constexpr double unnoticed_share = 1.0 / 64;
    if (distance(arc->start, out_.position()) > unnoticed_share * noise_) line_to(arc->start);
    out_.add(Arc{out_.position(), arc->end, arc->radial, arc->conjugate, arc->sweep});
}

/// Where the parallels of two lines cross on the inner side of their corner, if both are long
/// enough to cover the kite that is cut off there. Among kites that overlap there is always one
/// more band than kites, since the corner that closes a contour is never cut.
std::optional<Point> Sweeper::inner_corner(const Bend& before, const Bend& after) const {
    const Point in = before.end_direction;
    const Point out = after.start_direction;
    if (before.turn != 0 || after.turn != 0 || before.inner_end || cross(in, out) <= 0)
        return std::nullopt;
    const double needed = half_ * cross(in, out) / std::min(1.0, 1 + dot(in, out));
    if (!(needed >= 0 && needed < dot(before.end - before.start, in) &&
          needed < dot(after.end - after.start, out)))
        return std::nullopt;
    return miter_tip(before.end, in, out);
}

void Sweeper::add_left_side(std::span<const Bend> spine) {
    for (std::size_t i = 0; i + 1 < spine.size(); ++i) {
        if (const std::optional<Point> corner = inner_corner(spine[i], spine[i + 1])) {
            line_to(*corner);
        } else {
            add_side(spine[i]);
            add_join(spine[i], spine[i + 1]);
        }
    }
    add_side(spine.back());
}

void Sweeper::add_side(const Bend& bend) {
    const Segment side = bend.offset(half_);
    if (bend.turn <= 0 || bend.radius() > half_ || is_point(side)) return add_segment(side);
    // The normals cross at the centre and sweep a sector beyond it, which is a loop of its own.
    const Point centre = bend.start + bend.radius() * perpendicular(bend.start_direction);
    line_to(centre);
    line_to(end_of(side));
    add_segment(reversed(side));
    line_to(centre);
    line_to(end_of(side));
}

void Sweeper::add_round(Point node, Point from_direction, Point to_direction, double angle) {
    add_segment(Arc{left_of(node, from_direction), left_of(node, to_direction),
                    half_ * perpendicular(from_direction), half_ * from_direction, angle});
}

void Sweeper::add_join(const Bend& before, const Bend& after) {
    const Point node = before.end;
    const Point in = before.end_direction;
    const Point out = after.start_direction;
    if (half_ * distance(in, out) <= noise_) return;
    const double left_turn = turn_between(before, after);
    // Inside a segment the curve turns on the spot, and its normal sweeps both sides.
    const bool on_the_spot = before.inner_end;

    if (left_turn > 0) {
        line_to(node);  // On the inner side, the two bends' loops simply overlap.
        if (on_the_spot) {
            add_round(node, out, in, left_turn);
            line_to(node);
        }
    } else if (on_the_spot || style_.join == LineJoin::round) {
        add_round(node, in, out, -left_turn);
        if (on_the_spot && reverses(in, out)) add_round(node, out, out, 2 * pi);
    } else if (has_miter(style_, in, out)) {
        line_to(miter_tip(node, in, out));
    }
    line_to(left_of(node, out));
    // The pieces of an area's edge meet only within noise. A step back would cancel other bands.
    if (dot(after.start - node, out) >= 0) return;
    for (const Point point : {node, after.start, left_of(after.start, out)})
        line_to(point);
}

void Sweeper::add_cap(Point node, Point direction, LineCap cap) {
    const Point to = left_of(node, -direction);
    if (cap == LineCap::round) return add_round(node, direction, -direction, pi);
    if (cap == LineCap::square) {
        line_to(left_of(node, direction) + half_ * direction);
        line_to(to + half_ * direction);
    }
    line_to(to);
}

}  // namespace cubist
