#include "curve/precision.hpp"

#include "base/text.hpp"

namespace cubist {

void require_attainable(double tolerance, double margin) {
    if (!(tolerance > 0) || !std::isfinite(tolerance))
        throw Error(concat("the tolerance must be a positive number, not ", tolerance));
    // It may be a step's share of the tolerance, so only a factor is of use to the caller.
    constexpr double needed_margins = 4;
    if (!(tolerance >= needed_margins * margin))
        throw Error(concat("the tolerance is too fine for doubles at these coordinates; make it ",
                           std::ceil(needed_margins * margin / tolerance) + 1, " times as large"));
}

}  // namespace cubist
