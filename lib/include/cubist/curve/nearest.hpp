#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/segment.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

struct Nearest {
    double t = 0;
    double distance = 0;
};

/// The nearest place of the whole segment, from the roots of a polynomial and not by search.
[[nodiscard]] Nearest nearest(const Segment& segment, Point point);

}  // namespace cubist
CUBIST_EXPORT_END
