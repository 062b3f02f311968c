#pragma once

#include "cubist/inspect/examine.hpp"
#include "inspect/between/cells.hpp"

namespace cubist::between {

struct Fault {
    Finding finding;
    Place location;  ///< With each axis from -1 to 1.
};

/// What goes wrong with an outline between its masters: of each kind, the worst in each contour.
[[nodiscard]] std::vector<Fault> faults_of(const VaryingPath& path, std::size_t axis_count,
                                           double em, DesignSpaceCoverage& coverage);

}  // namespace cubist::between
