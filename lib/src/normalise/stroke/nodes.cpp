#include "normalise/stroke/nodes.hpp"

#include "cubist/curve/features.hpp"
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

/// Whether merging could do away with the node between them.
bool flow_together(const Segment& before, const Segment& after) {
    constexpr double cosine_of_a_kink = 0.9999;
    return !std::holds_alternative<Line>(before) && !std::holds_alternative<Line>(after) &&
           dot(tangent_at(before, 1), tangent_at(after, 0)) > cosine_of_a_kink;
}

bool is_upright_or_level(Point direction) {
    constexpr double slack = 1e-5;
    return std::min(std::abs(direction.x), std::abs(direction.y)) < slack;
}

void add_with_extrema(const Segment& before, const Segment& segment, const Segment& after,
                      double blur, std::vector<Segment>& out) {
    constexpr double sliver_of_blur = 1e-4;  // So near an extremum, a node is at it already.
    const double from_start = flow_together(before, segment) ? sliver_of_blur * blur : blur;
    const double from_end = flow_together(segment, after) ? sliver_of_blur * blur : blur;
    double from = 0;
    for (const double t : extrema(segment)) {
        const Point point = point_at(segment, t);
        const Point normal = perpendicular(tangent_at(segment, t));
        if (std::abs(dot(point - start_of(segment), normal)) <= from_start && t < 0.5) continue;
        if (std::abs(dot(point - end_of(segment), normal)) <= from_end && t >= 0.5) continue;
        out.push_back(piece(segment, from, t));
        from = t;
    }
    out.push_back(from == 0 ? segment : piece(segment, from, 1));
}

}  // namespace

Approximation join_collinear_lines(const Path& path, double noise) {
    PathBuilder out;
    double bound = 0;
    for (const Contour contour : path.contours()) {
        std::vector<Segment> kept;
        std::vector<double> drifts;  // Each join moves a line by its detour at most.
        const auto join = [&](const Segment& before, const Segment& after, std::size_t into,
                              double so_far) {
            const double drift = so_far + detour(before, after);
            if (drift > noise) return false;
            kept[into] = Line{start_of(before), end_of(after)};
            drifts[into] = drift;
            bound = std::max(bound, drift);
            return true;
        };
        for (const Segment& segment : contour.segments()) {
            if (!kept.empty() && join(kept.back(), segment, kept.size() - 1, drifts.back()))
                continue;
            kept.push_back(segment);
            drifts.push_back(0);
        }
        if (kept.size() > 2 &&
            join(kept.back(), kept.front(), 0, std::max(drifts.back(), drifts.front())))
            kept.pop_back();
        out.add(make_path(kept, true));
    }
    return {out.finish(), bound};
}

Path with_nodes_at_extrema(const Path& path, double blur) {
    if (path.count(Verb::arc) == 0) return path;
    PathBuilder out;
    for (const Contour contour : path.contours()) {
        const std::vector<Segment> whole = contour.segments().to_vector();
        std::vector<Segment> cut;
        for (std::size_t i = 0; i < whole.size(); ++i)
            add_with_extrema(whole[(i + whole.size() - 1) % whole.size()], whole[i],
                             whole[(i + 1) % whole.size()], blur, cut);
        for (std::size_t i = 0; i < cut.size(); ++i) {
            if (flow_together(cut[(i + cut.size() - 1) % cut.size()], cut[i]) &&
                !is_upright_or_level(tangent_at(cut[i], 0)))
                continue;
            std::rotate(cut.begin(), cut.begin() + static_cast<std::ptrdiff_t>(i), cut.end());
            break;
        }
        out.add(make_path(cut, true));
    }
    return out.finish();
}

}  // namespace cubist
