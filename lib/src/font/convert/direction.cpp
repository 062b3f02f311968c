#include "font/convert/direction.hpp"

#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/canonical.hpp"

namespace cubist::convert {

DirectedOutline in_postscript_direction(const Path& outline) {
    // Contours that cross can be turned only together, so the whole comes first.
    const Path mostly_right = signed_area(outline) < 0 ? reversed(outline) : outline;
    const std::vector<Nesting> nesting = nesting_of(mostly_right);
    return {orient(mostly_right, nesting, FillRule::nonzero, nullptr), has_overlaps(nesting)};
}

bool parts_may_overlap(std::span<const Path> parts) {
    PathBuilder whole;
    std::vector<Box> boxes;
    bool touch = false;
    for (const Path& part : parts) {
        const Box box = bounds(part);
        touch |= std::ranges::any_of(boxes, [&](const Box& other) { return box.touches(other); });
        boxes.push_back(box);
        whole.add(part);
    }
    return touch && has_overlaps(nesting_of(whole.finish()));
}

std::vector<bool> directions_of(const Path& outline) {
    std::vector<bool> directions;
    for (const Contour contour : outline.contours())
        directions.push_back(signed_area(contour) > 0);
    return directions;
}

}  // namespace cubist::convert
