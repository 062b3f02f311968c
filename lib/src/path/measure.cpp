#include "cubist/path/measure.hpp"

#include "base/overloaded.hpp"
#include "cubist/curve/features.hpp"
#include "cubist/curve/length.hpp"

#include <algorithm>

namespace cubist {
namespace {

template <class Outline>
Box bounds_of(const Outline& outline) {
    // Nodes first: most handles then lie inside the box, and their curves need no solving.
    Box box;
    const Point* point = outline.points().data();
    for (const Verb verb : outline.verbs()) {
        point += point_count(verb);
        box.include(point[-1]);
    }
    const auto inside =
        Overloaded{[](const Arc&) { return false; },
                   [&](const auto& curve) {
                       return std::all_of(curve.points().begin() + 1, curve.points().end() - 1,
                                          [&](Point handle) { return box.contains(handle); });
                   }};
    for (const Segment& segment : outline.segments())
        if (!std::visit(inside, segment)) box.include(bounds(segment));
    return box;
}

template <class Outline>
double length_of(const Outline& outline, double tolerance) {
    const double share = tolerance / static_cast<double>(outline.verbs().size());
    double sum = 0;
    for (const Segment& segment : outline.segments())
        sum += length(segment, share);
    return sum;
}

}  // namespace

double length(const Contour& contour, double tolerance) {
    return length_of(contour, tolerance);
}

double length(const Path& path, double tolerance) {
    return length_of(path, tolerance);
}

Box bounds(const Contour& contour) {
    return bounds_of(contour);
}

Box bounds(const Path& path) {
    return bounds_of(path);
}

}  // namespace cubist
