// A sweep is first tried as one path whose winding numbers give the area. Where the pen is much
// wider than the segments are long, that path crosses itself quadratically often. The spine is then
// swept in short runs, which are united with their neighbours first.

#include "normalise/stroke/stroke.hpp"

#include "base/text.hpp"
#include "cubist/curve/features.hpp"
#include "cubist/curve/nearest.hpp"
#include "normalise/stroke/dashes.hpp"
#include "normalise/stroke/spine.hpp"
#include "normalise/stroke/sweeper.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

/// Empirical: longer runs cross themselves more, and shorter ones repeat more bends.
constexpr std::size_t bends_in_a_run = 10;
/// The runs are united more finely than the whole, which then closes the cracks that they leave.
constexpr double run_noise_share = 1.0 / 16;

/// The bends of a knot are no longer than this share of the tolerance, or so many times the noise.
constexpr double knot_share = 0.25;
constexpr double least_knot_noises = 16;

struct Spine {
    std::vector<Bend> bends;
    bool closed = false;
    std::vector<Knot> knots{};
};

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

/// Calls `visit(run, is_first, is_last)`. Neighbours share a bend, so that each join lies inside a
/// run and no seam is left between them.
void for_each_run(Spine spine, auto visit) {
    std::vector<Bend>& bends = spine.bends;
    if (spine.closed) bends.push_back(bends.front());
    for (std::size_t first = 0; first == 0 || first + 1 < bends.size(); first += bends_in_a_run) {
        const std::size_t count = std::min(bends_in_a_run + 1, bends.size() - first);
        visit(std::span(bends).subspan(first, count), !spine.closed && first == 0,
              !spine.closed && first + count == bends.size());
    }
}

Approximation with_added_bound(Approximation result, double bound) {
    result.error_bound += bound;
    return result;
}

Approximation paint(std::span<const Spine> spines, const StrokeStyle& style,
                    const SweepOptions& options) {
    Sweeper sweeper(style, options.noise);
    for (const auto& [bends, closed, knots] : spines) {
        if (closed) {
            sweeper.add_parallel(bends);
            sweeper.add_parallel(reversed(bends));
        } else {
            sweeper.add_stroke(bends, style.cap, style.cap);
        }
    }
    const Path nothing;
    const auto is_painted = [](area::Winding winding) { return winding.first < 0; };
    if (const auto whole = area::resolve_if_sparse({sweeper.finish(), nothing, is_painted},
                                                   options.noise, options.limits))
        return whole->path();

    std::vector<Path> runs;
    for (const Spine& spine : spines)
        for_each_run(spine, [&](std::span<const Bend> run, bool is_first, bool is_last) {
            sweeper.add_stroke(run, is_first ? style.cap : LineCap::butt,
                               is_last ? style.cap : LineCap::butt);
            runs.push_back(sweeper.finish());
        });
    return area::unite_all(std::move(runs), run_noise_share * options.noise, options.limits);
}

/// The bands lie on the left of the spines, which run clockwise around an area that grows.
Approximation move_sideways(std::span<const Spine> spines, bool grows, const StrokeStyle& style,
                            const SweepOptions& options) {
    Sweeper sweeper(style, options.noise);
    for (const Spine& spine : spines) {
        sweeper.add_parallel(spine.bends);
        for (const Knot& knot : spine.knots)
            sweeper.add_knot(knot);
    }
    const Path nothing;
    const auto is_filled = [grows](area::Winding winding) {
        const int in_bands = winding.second != 0 ? -1 : 0;
        return grows ? std::min(winding.first, in_bands) < 0 : winding.first > 0 && in_bands == 0;
    };
    if (const auto whole = area::resolve_if_sparse({sweeper.finish(), nothing, is_filled},
                                                   options.noise, options.limits))
        return whole->path();

    std::vector<Path> runs;
    for (const Spine& spine : spines) {
        for_each_run(spine, [&](std::span<const Bend> run, bool, bool) {
            sweeper.add_band(run);
            runs.push_back(sweeper.finish());
        });
        for (const Knot& knot : spine.knots) {
            sweeper.add_knot(knot);
            runs.push_back(sweeper.finish());
        }
    }
    const Approximation bands =
        area::unite_all(std::move(runs), run_noise_share * options.noise, options.limits);
    for (const Spine& spine : spines)
        sweeper.add_spine(spine.bends);
    return with_added_bound(
        area::resolve({sweeper.finish(), bands.path, is_filled}, options.noise, options.limits)
            .path(),
        bands.error_bound);
}

/// The exact pieces are swept, since a moved end would tilt a short one and its whole band.
std::vector<Segment> pieces_to_sweep(std::span<const area::Stretch> cycle, double error_bound) {
    std::vector<Segment> pieces;
    for (const area::Stretch& stretch : cycle)
        if (bounds(stretch.piece).larger_side() > 2 * error_bound) pieces.push_back(stretch.piece);
    return pieces;
}

}  // namespace

void require_valid(const StrokeStyle& style, const Limits& limits) {
    if (!(style.width >= 0 && style.width <= limits.coordinate && style.miter_limit >= 1))
        throw Error("a stroke needs a width that is not negative or beyond the limit, and a miter "
                    "limit of at least 1");
}

Approximation sweep_stroke(const Path& path, const StrokeStyle& style,
                           const SweepOptions& options) {
    require_valid(style, options.limits);
    if (style.width == 0) return {};
    SpineBuilder builder(style.width / 2, options.tolerance, options.limits);
    std::vector<Spine> spines;
    for (const Stroke& stroke : strokes_of(path, style, options.limits)) {
        std::vector<Bend> bends = builder.build(stroke.segments, blunt_nodes(stroke, style));
        if (!bends.empty()) {
            spines.push_back({std::move(bends), stroke.closed});
        } else if (style.cap != LineCap::butt) {
            spines.push_back(
                {{{stroke.dot, stroke.dot, stroke.dot_direction, stroke.dot_direction}}});
        }
    }
    return with_added_bound(paint(spines, style, options), builder.error_bound() + options.noise);
}

Approximation sweep_offset(const area::Boundary& boundary, double distance, StrokeStyle style,
                           const SweepOptions& options) {
    style.width = 2 * std::abs(distance);
    require_valid(style, options.limits);
    const double knot_reach =
        std::max(knot_share * options.tolerance, least_knot_noises * options.noise);
    SpineBuilder builder(style.width / 2, options.tolerance, options.limits, knot_reach);
    std::vector<Spine> spines;
    for (const std::vector<area::Stretch>& cycle : boundary.cycles) {
        const Stroke edge{pieces_to_sweep(cycle, boundary.error_bound), true};
        std::vector<Bend> bends = builder.build(edge.segments, blunt_nodes(edge, style));
        if (bends.empty()) continue;
        if (distance > 0) bends = reversed(bends);
        std::vector<Knot> knots = untie(bends, style.join, knot_reach);
        spines.push_back({.bends = std::move(bends), .closed = true, .knots = std::move(knots)});
    }
    return with_added_bound(move_sideways(spines, distance > 0, style, options),
                            builder.error_bound() + options.noise + 4 * boundary.error_bound);
}

// A part that the sweep had left out would have a corner, and so a node, too near to the source.
void require_clearance(const Path& offset, const area::Boundary& source, double clearance) {
    std::vector<Segment> edges;
    for (const std::vector<area::Stretch>& cycle : source.cycles)
        std::ranges::copy(pieces_to_sweep(cycle, source.error_bound), std::back_inserter(edges));
    std::vector<Box> boxes(edges.size());
    std::ranges::transform(edges, boxes.begin(), [](const Segment& each) { return bounds(each); });
    const BoxTree tree(boxes);
    for (const Point node : offset.points()) {
        const auto is_near = [&](const Box& box) {
            const Point beyond{std::max({box.min.x - node.x, node.x - box.max.x, 0.0}),
                               std::max({box.min.y - node.y, node.y - box.max.y, 0.0})};
            return norm(beyond) < clearance;
        };
        tree.search(is_near, [&](std::size_t i) {
            if (nearest(edges[i], node).distance < clearance)
                throw Error(concat("the offset could not be proven at ", node.x, ",", node.y));
        });
    }
}

}  // namespace cubist
