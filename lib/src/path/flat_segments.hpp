#pragma once

#include "cubist/path/measure.hpp"

#include <vector>

namespace cubist {

/// A path's segments in one array, and where each came from.
struct FlatSegments {
    std::vector<Segment> segments;
    std::vector<PathPosition> starts;

    explicit FlatSegments(const Path& path) {
        segments.reserve(path.verbs().size());
        starts.reserve(path.verbs().size());
        PathPosition at;
        for (const Contour contour : path.contours()) {
            at.segment = 0;
            for (const Segment& segment : contour.segments()) {
                segments.push_back(segment);
                starts.push_back(at);
                ++at.segment;
            }
            ++at.contour;
        }
    }

    [[nodiscard]] PathPosition position(std::size_t i, double t) const {
        return {starts[i].contour, starts[i].segment, t, point_at(segments[i], t)};
    }
};

}  // namespace cubist
