#pragma once

#include "cubist/curve/point.hpp"

namespace cubist {

/// A point in one vector register, for loops over all of a path. Compilers do not find this alone
/// where the loop also keeps a maximum. Operators and `?:` work on each coordinate.
using Lanes [[gnu::vector_size(2 * sizeof(double))]] = double;

inline Lanes lanes_of(Point point) {
    return Lanes{point.x, point.y};
}

inline Lanes max(Lanes a, Lanes b) {
    return a > b ? a : b;
}

}  // namespace cubist
