#include "normalise/collinear.hpp"

#include "cubist/curve/nearest.hpp"
#include "path/rebuild.hpp"

#include <algorithm>

namespace cubist {
namespace {

/// How far the node between two lines lies from the one line in their place; infinite for curves.
double detour(const Segment& before, const Segment& after) {
    if (!std::holds_alternative<Line>(before) || !std::holds_alternative<Line>(after))
        return infinity;
    return nearest(Line{start_of(before), end_of(after)}, end_of(before)).distance;
}

}  // namespace

Approximation join_collinear_lines(const Path& path) {
    const double margin = rounding_margin(PathAccess::magnitude(path));
    PathBuilder out;
    double bound = 0;
    for (const Contour contour : path.contours()) {
        std::vector<Segment> kept;
        double drift = 0;  // Each join moves a line by its detour at most.
        const auto join = [&](const Segment& before, const Segment& after, Segment& both) {
            const double moved = detour(before, after);
            if (moved > margin) return false;
            drift += moved;
            both = Line{start_of(before), end_of(after)};
            return true;
        };
        for (const Segment& segment : contour.segments())
            if (kept.empty() || !join(kept.back(), segment, kept.back())) kept.push_back(segment);
        if (kept.size() > 2 && join(kept.back(), kept.front(), kept.front())) kept.pop_back();
        out.add(make_path(kept, true));
        bound = std::max(bound, drift);
    }
    return {out.finish(), bound};
}

}  // namespace cubist
