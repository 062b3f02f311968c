#include "examine/compare/outlines.hpp"

#include "base/text.hpp"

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

void record(Comparison& comparison, const Comparison::Outline& outline) {
    if (comparison.compared++ == 0 || outline.distance.lower > comparison.worst.distance.lower)
        comparison.worst = outline;
    comparison.upper_bound = std::max(comparison.upper_bound, outline.distance.upper);
    if (outline.distance.lower > comparison.tolerance) comparison.outlines.push_back(outline);
}

}  // namespace cubist
