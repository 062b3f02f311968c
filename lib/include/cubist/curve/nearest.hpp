#pragma once

#include "cubist/curve/segment.hpp"

namespace cubist {

struct Nearest {
    double t = 0;
    double distance = 0;
};

/// The nearest place of the whole segment, from the roots of a polynomial and not by search.
[[nodiscard]] Nearest nearest(const Segment& segment, Point point);

}  // namespace cubist
