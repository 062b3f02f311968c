#pragma once

#include "base/overloaded.hpp"
#include "cubist/curve/segment.hpp"

namespace cubist {

/// Exactly. Throws for an arc.
inline Cubic as_cubic(const Segment& segment) {
    return std::visit(Overloaded{[](const Arc&) -> Cubic {
                                     throw Error("an arc is no cubic; normalise the path first");
                                 },
                                 [](const auto& curve) { return to_cubic(curve); }},
                      segment);
}

}  // namespace cubist
