#include "cubist/path/path.hpp"

#include "cubist/path/builder.hpp"

#include "curve/lanes.hpp"

namespace cubist {

std::size_t Path::count(Verb verb) const {
    std::size_t count = 0;
    for (const Verb each : verbs_)  // std::count takes a branch for each, and mispredicts it.
        count += each == verb ? 1 : 0;
    return count;
}

void Path::require_finite() const {
    // Zero times a number is zero unless that is infinite or not a number; no branch in the loop.
    auto faults = Lanes{} != 0;
    const auto probe = [&](Point p) { faults |= 0 * lanes_of(p) != 0; };
    for (const Point p : points_)
        probe(p);
    for (const ArcShape& arc : arcs_)
        probe(0 * arc.sweep * arc.radial + 0 * arc.conjugate);
    if (faults[0] != 0 || faults[1] != 0)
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
    for (const Contour contour : path.contours()) {
        builder.move_to(contour.closed() ? contour.start() : contour.points().back());
        const std::vector<Segment> segments = contour.segments().to_vector();
        for (auto segment = segments.rbegin(); segment != segments.rend(); ++segment)
            builder.add(reversed(*segment));
        if (contour.closed()) builder.fold_and_close();
    }
    return builder.finish();
}

}  // namespace cubist
