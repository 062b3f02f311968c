// A sweep is first tried as one path whose winding numbers give the area. Where the pen is much
// wider than the segments are long, that path crosses itself quadratically often. The spine is then
// swept in short runs, which are united with their neighbours first.

#include "normalise/stroke/stroke.hpp"

#include "cubist/curve/features.hpp"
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

struct Spine {
    std::vector<Bend> bends;
    bool closed = false;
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
    for (const auto& [bends, closed] : spines) {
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
    for (const Spine& spine : spines)
        sweeper.add_parallel(spine.bends);
    const Path nothing;
    const auto is_filled = [grows](area::Winding winding) {
        const int in_bands = winding.second != 0 ? -1 : 0;
        return grows ? std::min(winding.first, in_bands) < 0 : winding.first > 0 && in_bands == 0;
    };
    if (const auto whole = area::resolve_if_sparse({sweeper.finish(), nothing, is_filled},
                                                   options.noise, options.limits))
        return whole->path();

    std::vector<Path> runs;
    for (const Spine& spine : spines)
        for_each_run(spine, [&](std::span<const Bend> run, bool, bool) {
            sweeper.add_band(run);
            runs.push_back(sweeper.finish());
        });
    const Approximation bands =
        area::unite_all(std::move(runs), run_noise_share * options.noise, options.limits);
    for (const Spine& spine : spines)
        sweeper.add_spine(spine.bends);
    return with_added_bound(
        area::resolve({sweeper.finish(), bands.path, is_filled}, options.noise, options.limits)
            .path(),
        bands.error_bound);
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
    SpineBuilder builder(style.width / 2, options.tolerance, options.limits);
    std::vector<Spine> spines;
    for (const std::vector<area::Stretch>& cycle : boundary.cycles) {
        // The exact pieces are swept, since a moved end would tilt a short one and its whole band.
        Stroke edge{{}, true};
        for (const area::Stretch& stretch : cycle)
            if (bounds(stretch.piece).larger_side() > 2 * boundary.error_bound)
                edge.segments.push_back(stretch.piece);
        const std::vector<Bend> bends = builder.build(edge.segments, blunt_nodes(edge, style));
        if (!bends.empty()) spines.push_back({distance > 0 ? reversed(bends) : bends, true});
    }
    return with_added_bound(move_sideways(spines, distance > 0, style, options),
                            builder.error_bound() + options.noise + 4 * boundary.error_bound);
}

}  // namespace cubist
