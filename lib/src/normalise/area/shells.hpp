#pragma once

#include "normalise/area/resolve.hpp"

#include <vector>

namespace cubist::area {

/// Those contours of both operands that circles part from all the others.
struct Shell {
    Path first;
    Path second;
    Winding around;  ///< What the others add to the winding numbers, all over this one.
};

/// The boxes of rings that lie one in another all overlap. This parts them, from the outside in,
/// wherever a circle about their centre passes between them with `clearance` to spare.
[[nodiscard]] std::vector<Shell> shells_of(const Operands& operands, double clearance);

}  // namespace cubist::area
