#pragma once

#include "cubist/curve/segment.hpp"

#include <optional>

namespace cubist {

/// A ring that holds a curve. Where boxes all overlap, as those of concentric curves do, rings
/// still tell at once which cannot meet.
struct Band {
    Point centre;
    double inner = 0;
    double outer = 0;

    [[nodiscard]] bool surrounds(const Band& other) const {
        const double room = inner - other.outer;
        return room > 0 && squared_norm(centre - other.centre) < room * room;
    }
};

/// With room for rounding. Nothing for a segment that is nearly straight.
[[nodiscard]] std::optional<Band> band_around(const Segment& segment);

}  // namespace cubist
