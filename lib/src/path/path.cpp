#include "cubist/path/path.hpp"

#include "cubist/path/builder.hpp"

#include "path/point_loops.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {

std::size_t Path::count(Verb verb) const {
    if (verb == Verb::arc) return arcs_.size();
    std::size_t count = 0;
    for (const Verb each : verbs_)  // std::count takes a branch for each, and mispredicts it.
        count += each == verb ? 1 : 0;
    return count;
}

void Path::append(const Path& other) {
    if (&other == this) return append(Path(other));
    verbs_.insert(verbs_.end(), other.verbs_.begin(), other.verbs_.end());
    points_.insert(points_.end(), other.points_.begin(), other.points_.end());
    arcs_.insert(arcs_.end(), other.arcs_.begin(), other.arcs_.end());
}

void Path::require_finite() const {
    const auto has_finite_shape = [](const ArcShape& arc) {
        return std::isfinite(arc.sweep) && is_finite(arc.radial) && is_finite(arc.conjugate);
    };
    if (!are_finite(points_) || !std::ranges::all_of(arcs_, has_finite_shape))
        throw Error("a coordinate is too large for a double, or not a number");
}

Path transformed(Path path, const Affine& map) {
    if (map == Affine{}) return path;
    for (Point& p : path.points_)
        p = map(p);
    for (Path::ArcShape& arc : path.arcs_) {
        arc.radial = map.linear(arc.radial);
        arc.conjugate = map.linear(arc.conjugate);
    }
    path.require_finite();
    return path;
}

Path reversed(const Path& path) {
    PathBuilder builder;
    builder.reserve(path.points().size() + path.count(Verb::close));
    std::vector<Segment> segments;
    for (const Contour contour : path.contours()) {
        builder.move_to(contour.closed() ? contour.start() : contour.points().back());
        segments.assign(contour.segments().begin(), contour.segments().end());
        for (auto segment = segments.rbegin(); segment != segments.rend(); ++segment)
            builder.add(reversed(*segment));
        if (contour.closed()) builder.fold_and_close();
    }
    return builder.finish();
}

}  // namespace cubist
