#include "inspect/compare/outlines.hpp"

#include "base/text.hpp"
#include "cubist/normalise/combine.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"

namespace cubist {

Distance distance_for(const Path& first, const Path& second, double tolerance) {
    const double accuracy = tolerance / 1000;
    const Distance found =
        hausdorff_distance(first, second, {.accuracy = accuracy, .threshold = tolerance});
    if (found.lower <= tolerance && found.upper > tolerance + 2 * accuracy)
        throw Error(concat("a tolerance of ", tolerance,
                           " is too fine to decide; the distance is at most ", found.upper));
    return found;
}

bool encloses_something(const Contour& contour) {
    constexpr double noise = 1e-9;
    const Box box = bounds(contour);
    const double size = box.larger_side();
    if (std::abs(signed_area(contour)) > noise * size * size) return true;
    // The two halves of a figure of eight cancel too.
    return size > 0 &&
           !remove_overlaps({PathBuilder().add(contour).finish()}, default_tolerance(box))
                .path.empty();
}

Path filled_edges(const Path& path) {
    PathBuilder edges;
    for (const Contour contour : path.contours()) {
        if (!encloses_something(contour)) continue;
        edges.add(contour);
        if (!contour.closed()) edges.close();
    }
    return edges.finish();
}

Path stroked_lines(const Path& path, LineCap cap) {
    PathBuilder lines;
    for (const Contour contour : path.contours()) {
        const bool is_dot =
            cap != LineCap::butt && (contour.closed() || contour.points().size() > 1);
        if (is_dot || bounds(contour).larger_side() > 0) lines.add(contour);
    }
    return lines.finish();
}

void record(Comparison& comparison, const Comparison::Outline& outline) {
    if (comparison.compared++ == 0 || outline.distance.lower > comparison.worst.distance.lower)
        comparison.worst = outline;
    comparison.upper_bound = std::max(comparison.upper_bound, outline.distance.upper);
    if (outline.distance.lower > comparison.tolerance) comparison.outlines.push_back(outline);
}

}  // namespace cubist
