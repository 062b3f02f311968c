#include "normalise/stroke/stroke.hpp"

#include "base/overloaded.hpp"
#include "cubist/path/builder.hpp"
#include "normalise/stroke/dashes.hpp"
#include "normalise/stroke/spine.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cubist {
namespace {

bool has_miter(const StrokeStyle& style, Point in, Point out) {
    return style.join == LineJoin::miter &&
           (1 + dot(in, out)) * style.miter_limit * style.miter_limit >= 2;
}

/// Butt ends and bevels. Every other cap and join covers all that a round one does.
std::vector<Point> blunt_nodes(const Stroke& stroke, const StrokeStyle& style) {
    const std::vector<Segment>& segments = stroke.segments;
    std::vector<Point> nodes;
    if (!segments.empty() && !stroke.closed && style.cap == LineCap::butt)
        nodes = {start_of(segments.front()), end_of(segments.back())};
    if (style.join == LineJoin::round) return nodes;
    for (std::size_t i = stroke.closed ? 0 : 1; i < segments.size(); ++i) {
        const Point in = tangent_at(segments[(i == 0 ? segments.size() : i) - 1], 1);
        const Point out = tangent_at(segments[i], 0);
        if (dot(in, out) < 1 && !has_miter(style, in, out)) nodes.push_back(start_of(segments[i]));
    }
    return nodes;
}

/// Draws the left side of a spine; the right is the left of the spine reversed. The contours are a
/// sum of clockwise loops, one for each bend, join and cap, so no part can cancel another.
class Sweeper {
public:
    Sweeper(const StrokeStyle& style, double negligible)
        : style_(style), half_(style.width / 2), negligible_(negligible) {}

    void add(std::vector<Bend> spine, const Stroke& stroke) {
        if (spine.empty() && style_.cap == LineCap::butt) return;
        const bool closed = stroke.closed && !spine.empty();
        if (spine.empty())
            spine.push_back({stroke.dot, stroke.dot, stroke.dot_direction, stroke.dot_direction});
        for (const bool first_side : {true, false}) {
            if (first_side || closed)
                out_.move_to(left_of(spine[0].start, spine[0].start_direction));
            for (std::size_t i = 0; i < spine.size(); ++i) {
                add_side(spine[i]);
                if (closed || i + 1 < spine.size())
                    add_join(spine[i], spine[(i + 1) % spine.size()]);
            }
            if (!closed) add_cap(spine.back().end, spine.back().end_direction);
            if (closed || !first_side) out_.fold_and_close();
            std::ranges::reverse(spine);
            for (Bend& bend : spine)
                bend = bend.reversed();
        }
    }

    [[nodiscard]] Approximation finish() { return {out_.finish(), skipped_}; }

private:
    [[nodiscard]] Point left_of(Point point, Point direction) const {
        return point + half_ * perpendicular(direction);
    }

    void line_to(Point to) {
        if (to != out_.position()) out_.line_to(to);
    }

    /// From wherever the pen is, which a negligible join may have left a little off.
    void add_arc(Arc arc) {
        arc.start = out_.position();
        out_.add(arc);
    }

    void add_side(const Bend& bend) {
        const Segment side = bend.offset(half_);
        const auto* arc = std::get_if<Arc>(&side);
        if (arc == nullptr || is_point(side)) return line_to(end_of(side));
        if (bend.turn < 0 || bend.radius() > half_) return add_arc(*arc);
        // The normals cross at the centre and sweep a sector beyond it, which is a loop of its own.
        const Point centre = bend.start + bend.radius() * perpendicular(bend.start_direction);
        for (const bool first_pass : {true, false}) {
            line_to(centre);
            line_to(arc->end);
            if (first_pass) add_arc(reversed(*arc));
        }
    }

    void add_round(Point node, Point from_direction, Point to, double angle) {
        add_arc({{}, to, left_of(node, from_direction) - node, half_ * from_direction, angle});
    }

    void add_join(const Bend& before, const Bend& after) {
        const Point node = before.end;
        const Point in = before.end_direction;
        const Point out = after.start_direction;
        const Point to = left_of(node, out);
        if (const double gap = distance(to, out_.position()); gap <= negligible_) {
            skipped_ = std::max(skipped_, gap);
            return;
        }
        const LineJoin join = before.inner_end ? LineJoin::round : style_.join;
        if (cross(in, out) > 0) {
            line_to(node);  // On the inner side, the two bends' loops simply overlap.
            if (before.inner_end) add_inner_sector(node, in, out);
        } else if (join == LineJoin::round) {
            return add_round(node, in, to, std::atan2(std::abs(cross(in, out)), dot(in, out)));
        } else if (has_miter(style_, in, out)) {
            line_to(node + half_ * perpendicular(in + out) / (1 + dot(in, out)));
        }
        line_to(to);
    }

    /// Where a curve turns on the spot, its normal sweeps the inner side too.
    void add_inner_sector(Point node, Point in, Point out) {
        line_to(left_of(node, out));
        add_round(node, out, left_of(node, in), std::atan2(cross(in, out), dot(in, out)));
        line_to(node);
    }

    void add_cap(Point node, Point direction) {
        const Point to = left_of(node, -direction);
        if (style_.cap == LineCap::round) return add_round(node, direction, to, std::numbers::pi);
        if (style_.cap == LineCap::square) {
            line_to(left_of(node, direction) + half_ * direction);
            line_to(to + half_ * direction);
        }
        line_to(to);
    }

    const StrokeStyle& style_;
    double half_;
    double negligible_;
    double skipped_ = 0;
    PathBuilder out_;
};

}  // namespace

Approximation sweep_stroke(const Path& path, const StrokeStyle& style, double tolerance,
                           const Limits& limits) {
    if (!(style.width >= 0 && style.width <= limits.coordinate && style.miter_limit >= 1))
        throw Error("a stroke needs a width that is not negative or beyond the limit, and a miter "
                    "limit of at least 1");
    if (style.width == 0) return {};
    SpineBuilder spines(style.width / 2, 0.8 * tolerance, limits);
    Sweeper sweeper(style, 0.2 * tolerance);
    for (const Stroke& stroke : strokes_of(path, style, limits))
        sweeper.add(spines.build(stroke.segments, blunt_nodes(stroke, style)), stroke);
    Approximation result = sweeper.finish();
    result.error_bound += spines.error_bound();
    return result;
}

}  // namespace cubist
