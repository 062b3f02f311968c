#pragma once

#include "cubist/path/style.hpp"
#include "normalise/stroke/bend.hpp"

#include <span>
#include <vector>

// The edge of an area does not cross itself, but its exact pieces may, in a loop that is thinner
// than noise. Their tangents then turn a corner the long way round: a full turn more than the area
// does. A band on one side would leave that corner open, or put a join where there is no corner.
namespace cubist {

/// A corner that a band on the left must go around, although the spine turns left there.
struct Knot {
    Point node;
    Point in;
    Point out;
    bool takes_join = false;  ///< Otherwise it is only known that a round pen passes there.
};

/// Finds the knots of a closed spine, among bends no longer than `reach`. Where a loop runs the
/// other way, and so lies inside the area, its corners lose their joins.
[[nodiscard]] std::vector<Knot> untie(std::span<Bend> spine, LineJoin join, double reach);

}  // namespace cubist
