#include "cubist/path/measure.hpp"
#include "curve/precision.hpp"
#include "normalise/area/edges.hpp"

namespace cubist {
namespace {

void add_sources(const Path& path, area::Sources& sources) {
    for (const Contour contour : path.contours()) {
        for (const Segment& segment : contour.segments())
            if (!is_point(segment)) sources.segments.push_back(segment);
        if (!contour.closed() && contour.points().back() != contour.start())
            sources.segments.emplace_back(Line{contour.points().back(), contour.start()});
    }
}

bool is_in_result(Operation operation, bool first, bool second) {
    switch (operation) {
    case Operation::unite: return first || second;
    case Operation::intersect: return first && second;
    case Operation::subtract: return first && !second;
    default: return first != second;
    }
}

}  // namespace

Approximation combine(const Area& first, Operation operation, const Area& second, double tolerance,
                      const Limits& limits) {
    require_attainable(tolerance, 0);
    area::Sources sources;
    sources.segments.reserve(first.path.verbs().size() + second.path.verbs().size());
    add_sources(first.path, sources);
    sources.first_count = sources.segments.size();
    add_sources(second.path, sources);
    if (sources.segments.empty()) return {};

    Box box = bounds(first.path);
    box.include(bounds(second.path));
    const double size = std::max(magnitude(box.min), magnitude(box.max));
    if (!(size <= limits.coordinate)) throw Error("a coordinate is beyond the limit");
    const area::Grid grid(box);
    const double margin = 4 * grid.step() + rounding_margin(size);
    require_attainable(tolerance, 16 * margin);

    // A tolerance as large as the shapes themselves is no reason to lose them.
    const double scale = std::min(tolerance, std::max(box.larger_side() / 100, 64 * margin));
    // Slivers close in two rounds. Of two edges that all but coincide, the first may bend one and
    // just miss the other; the second, wider one mends that, and treats edges that coincide alike.
    const std::array radii{0.24 * scale, 0.5 * scale};
    const area::Closeness closeness{0.1 * scale, 1.2 * scale};
    const double reach = radii[0] + radii[1] + 2 * closeness.flatness;
    const auto is_filled = [&](area::Winding winding) {
        const auto fills = [](const Area& operand, int turns) {
            return (operand.rule == FillRule::nonzero ? turns : turns % 2) != 0;
        };
        return is_in_result(operation, fills(first, winding.first), fills(second, winding.second));
    };

    // Should a vertex ever land on a long chord, far from its curve, flat chords everywhere mend
    // that.
    for (const bool everywhere : {false, true}) {
        area::Chords chords = area::chords_of(sources, grid, closeness, everywhere, limits);
        if (chords.in_contact) {
            for (const double radius : std::span(radii).last(chords.side_by_side ? 2 : 1))
                chords.edges = area::close_slivers(chords.edges, radius / grid.step(), limits);
            chords.edges = area::make_planar(std::move(chords.edges), limits);
        }
        Approximation result = area::restore(
            area::boundary_of(chords.edges, sources.first_count, is_filled), sources, grid, reach);
        if (chords.in_contact || result.error_bound > 0)
            result.error_bound = std::max(result.error_bound, reach) + margin;
        if (result.error_bound <= tolerance) return result;
    }
    throw Error("the combined outline could not be proven within the tolerance");
}

Approximation remove_overlaps(const Area& area, double tolerance, const Limits& limits) {
    const Path nothing;
    return combine(area, Operation::unite, {nothing}, tolerance, limits);
}

}  // namespace cubist
