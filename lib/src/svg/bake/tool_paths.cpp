#include "svg/bake/tool_paths.hpp"

#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace cubist::svg {
namespace {

bool is_loop(const Contour& contour) {
    constexpr double noise = 1e-9;
    const double size = bounds(contour).larger_side();
    const bool returns =
        contour.closed() || distance(contour.points().back(), contour.start()) <= noise * size;
    return returns && std::abs(signed_area(contour)) > noise * size * size;
}

bool have_one_colour(const Paint& a, const Paint& b) {
    return a.source.index() == b.source.index() &&
           (!std::holds_alternative<Colour>(a.source) || a.source == b.source);
}

/// Each run of pieces that follow each other. `cuts` has the parameters of each segment.
std::vector<std::vector<Segment>> runs_inside(std::span<const Segment> segments,
                                              std::span<std::vector<double>> cuts,
                                              const auto& is_inside) {
    constexpr double shortest = 1e-9;  // As a step of the parameter.
    std::vector<std::vector<Segment>> runs(1);
    for (std::size_t i = 0; i < segments.size(); ++i) {
        std::vector<double>& ends = cuts[i];
        std::erase_if(ends, [](double t) { return t > 1 - shortest; });
        std::ranges::sort(ends);
        ends.push_back(1);
        double from = 0;
        for (const double to : ends) {
            if (to - from < shortest) continue;
            if (is_inside(point_at(segments[i], (from + to) / 2))) {
                runs.back().push_back(to - from == 1 ? segments[i] : piece(segments[i], from, to));
            } else {
                runs.emplace_back();
            }
            from = to;
        }
    }
    return runs;
}

}  // namespace

Path lines_inside(const Path& lines, const Path& region) {
    if (region.segments().empty()) return {};
    const double noise = 1e-9 * bounds(region).larger_side();
    const auto is_inside = [&](Point point) {
        return winding_number(region, point) != 0 ||
               distance(nearest(region, point).point, point) <= noise;
    };
    std::multimap<std::size_t, PathPosition> crossings;
    for (const PathIntersection& each : intersections(lines, region))
        crossings.emplace(each.first.contour, each.first);

    PathBuilder kept;
    std::size_t number = 0;
    for (const Contour contour : lines.contours()) {
        const std::vector<Segment> segments = contour.segments().to_vector();
        std::vector<std::vector<double>> cuts(segments.size());
        for (auto [at, end] = crossings.equal_range(number++); at != end; ++at)
            cuts[at->second.segment].push_back(at->second.t);
        std::vector<std::vector<Segment>> runs = runs_inside(segments, cuts, is_inside);
        if (runs.size() == 1) {
            if (!segments.empty() || is_inside(contour.start())) kept.add(contour);
            continue;
        }
        if (contour.closed()) {  // The tool need not lift at the contour's start.
            runs.back().insert(runs.back().end(), runs.front().begin(), runs.front().end());
            runs.front().clear();
        }
        for (const std::vector<Segment>& run : runs)
            kept.add(make_path(run));
    }
    return kept.finish();
}

bool has_loop_in_pieces(const Document& document, double tolerance) {
    // Each end is a place on a grid. A ring closes where a piece joins two that are joined already.
    std::map<std::pair<double, double>, std::size_t> places;
    std::vector<std::size_t> leaders;
    const auto leader_at = [&](Point end) {
        const auto [place, is_new] = places.try_emplace(
            {std::round(end.x / tolerance), std::round(end.y / tolerance)}, leaders.size());
        if (is_new) leaders.push_back(place->second);
        std::size_t i = place->second;
        for (; leaders[i] != i; i = leaders[i])
            leaders[i] = leaders[leaders[i]];
        return i;
    };
    for (const Outline& outline : outlines(document)) {
        if (!outline.stroked) continue;
        for (const Contour contour : outline.path.contours()) {
            const Point end = contour.points().back();
            if (contour.closed() || distance(contour.start(), end) <= 2 * tolerance) continue;
            const std::size_t first = leader_at(contour.start());
            const std::size_t second = leader_at(end);
            if (first == second) return true;
            leaders[first] = second;
        }
    }
    return false;
}

Kerf::Kerf(const Document& document, const Affine& transform) {
    std::vector<Box> boxes;
    for (const Outline& outline : outlines(document)) {
        if (!outline.stroked) continue;
        const Path placed = transformed(outline.path, transform);
        for (const Contour contour : placed.contours()) {
            if (!is_loop(contour)) continue;
            loops_.push_back({PathBuilder().add(contour).finish(), outline.painting.stroke});
            boxes.push_back(bounds(contour));
        }
    }
    boxes_ = BoxTree(boxes);
}

bool Kerf::is_hole(const Contour& contour, const Paint& stroke, double tolerance) const {
    const Box roomy = bounds(contour).grown(tolerance);  // So that no loop lies inside itself.
    std::size_t around = 0;
    boxes_.search(
        [&](const Box& box) { return box.contains(roomy.min) && box.contains(roomy.max); },
        [&](std::size_t i) {
            if (have_one_colour(loops_[i].stroke, stroke) &&
                winding_number(loops_[i].path, contour.start()) != 0)
                ++around;
        });
    return around % 2 == 1;
}

Kerf::Moved Kerf::apply(const Path& lines, const Paint& stroke, const NormaliseOptions& options,
                        Warnings& warnings) const {
    Moved moved;
    PathBuilder all;
    for (const Contour contour : lines.contours()) {
        if (!is_loop(contour)) {
            all.add(contour);
            continue;
        }
        const double offset = is_hole(contour, stroke, options.tolerance.value_or(0))
                                  ? -options.offset
                                  : options.offset;
        const Approximation own = cubist::normalise(
            PathBuilder().add(contour).finish(),
            {.tolerance = options.tolerance, .offset = offset, .limits = options.limits},
            &warnings);
        if (own.path.empty())
            warnings.push_back({"a closed line is too small for the offset, and vanishes"});
        all.add(signed_area(contour) < 0 ? reversed(own.path) : own.path);
        moved.lines.error_bound = std::max(moved.lines.error_bound, own.error_bound);
        moved.has_moved = true;
    }
    moved.lines.path = all.finish();
    return moved;
}

}  // namespace cubist::svg
