#include "curve/precision.hpp"

#include "base/text.hpp"

namespace cubist {

void require_attainable(double tolerance, double margin) {
    if (!(tolerance > 0) || !std::isfinite(tolerance))
        throw Error(concat("the tolerance must be a positive number, not ", tolerance));
    if (!(tolerance >= 4 * margin)) {
        throw Error(concat("a tolerance of ", tolerance,
                           " is too fine for doubles at these coordinates; use at least ",
                           5 * margin));
    }
}

}  // namespace cubist
