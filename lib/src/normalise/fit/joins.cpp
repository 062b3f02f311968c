#include "normalise/fit/joins.hpp"

#include "base/overloaded.hpp"

namespace cubist {

Point handle_of(const Segment& segment, bool at_start) {
    const auto of_cubic = [=](const Cubic& curve) {
        const Cubic outward = at_start ? curve : reversed(curve);
        for (const Point point : outward.points())
            if (point != outward.start()) return point - outward.start();
        return Point{};
    };
    return std::visit(Overloaded{[=](const Quadratic& curve) { return handle_of(curve, at_start); },
                                 of_cubic, [](const auto& /*line_or_arc*/) { return Point{}; }},
                      segment);
}

}  // namespace cubist
