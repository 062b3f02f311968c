#include "font/opentype/truetype/points.hpp"

#include "cubist/path/builder.hpp"

namespace cubist::convert {

StoredOutline stored(const Path& path, bool has_overlaps) {
    StoredOutline outline{.has_overlaps = has_overlaps};
    const auto add = [&](Point point, bool on_curve) {
        outline.points.push_back(point);
        outline.on_curve.push_back(on_curve);
    };
    for (const Contour contour : path.contours()) {
        const std::vector<Segment> segments = contour.segments().to_vector();
        for (std::size_t i = 0; i < segments.size(); ++i) {
            const auto* before =
                std::get_if<Quadratic>(&segments[(i + segments.size() - 1) % segments.size()]);
            const auto* curve = std::get_if<Quadratic>(&segments[i]);
            const Point node = start_of(segments[i]);
            if (before == nullptr || curve == nullptr || 0.5 * ((*before)[1] + (*curve)[1]) != node)
                add(node, true);
            if (curve != nullptr) add((*curve)[1], false);
            if (const auto* cubic = std::get_if<Cubic>(&segments[i])) {
                add((*cubic)[1], false);
                add((*cubic)[2], false);
            }
        }
        if (!segments.empty()) outline.ends.push_back(outline.points.size());
    }
    return outline;
}

Path to_path(const StoredOutline& outline) {
    const std::vector<Point>& points = outline.points;
    PathBuilder builder;
    std::size_t first = 0;
    for (const std::size_t end : outline.ends) {
        const auto node_between = [&](std::size_t handle, std::size_t other) {
            return outline.on_curve[other] ? points[other] : 0.5 * (points[handle] + points[other]);
        };
        builder.move_to(outline.on_curve[first] ? points[first] : node_between(first, end - 1));
        for (std::size_t i = first; i < end; ++i) {
            const std::size_t next = i + 1 < end ? i + 1 : first;
            if (!outline.on_curve[i]) {
                builder.quadratic_to(points[i], node_between(i, next));
            } else if (outline.on_curve[next]) {
                builder.line_to(points[next]);
            }
        }
        builder.fold_and_close();
        first = end;
    }
    return builder.finish();
}

}  // namespace cubist::convert
