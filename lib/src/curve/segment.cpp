#include "cubist/curve/segment.hpp"

#include "base/overloaded.hpp"

#include <algorithm>

namespace cubist {

Point start_of(const Segment& segment) {
    return std::visit(Overloaded{[](const Arc& arc) { return arc.start; },
                                 [](const auto& curve) { return curve.start(); }},
                      segment);
}

Point end_of(const Segment& segment) {
    return std::visit(Overloaded{[](const Arc& arc) { return arc.end; },
                                 [](const auto& curve) { return curve.end(); }},
                      segment);
}

Point point_at(const Segment& segment, double t) {
    return std::visit([t](const auto& curve) { return point_at(curve, t); }, segment);
}

Point derivative_at(const Segment& segment, double t, std::size_t order) {
    return std::visit([=](const auto& curve) { return derivative_at(curve, t, order); }, segment);
}

Point tangent_at(const Segment& segment, double t) {
    return std::visit([t](const auto& curve) { return tangent_at(curve, t); }, segment);
}

Segment piece(const Segment& segment, double from, double to) {
    return std::visit([=](const auto& curve) -> Segment { return piece(curve, from, to); },
                      segment);
}

std::pair<Segment, Segment> split(const Segment& segment, double t) {
    return {piece(segment, 0, t), piece(segment, t, 1)};
}

Segment reversed(const Segment& segment) {
    return std::visit([](const auto& curve) -> Segment { return reversed(curve); }, segment);
}

Segment transformed(const Segment& segment, const Affine& map) {
    return std::visit([&](const auto& curve) -> Segment { return transformed(curve, map); },
                      segment);
}

bool is_point(const Segment& segment) {
    return std::visit(Overloaded{[](const Arc& arc) { return arc.sweep * arc.major_radius() == 0; },
                                 [](const auto& curve) {
                                     return std::ranges::all_of(curve.points(), [&](Point p) {
                                         return p == curve.start();
                                     });
                                 }},
                      segment);
}

}  // namespace cubist
