#include "convert/direction.hpp"

#include "cubist/path/measure.hpp"
#include "normalise/canonical.hpp"

namespace cubist::convert {

DirectedOutline in_postscript_direction(const Path& outline) {
    // Contours that cross can be turned only together, so the whole comes first.
    const Path mostly_right = signed_area(outline) < 0 ? reversed(outline) : outline;
    const std::vector<Nesting> nesting = nesting_of(mostly_right);
    return {orient(mostly_right, nesting, FillRule::nonzero, nullptr), has_overlaps(nesting)};
}

}  // namespace cubist::convert
