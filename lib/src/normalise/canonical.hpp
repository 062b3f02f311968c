#pragma once

#include "cubist/normalise/normalise.hpp"
#include "path/nesting.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

/// False, with a warning, if the stroke has dashes, which a new start or direction would move.
[[nodiscard]] bool may_rearrange(const std::optional<StrokeStyle>& stroke, Warnings* warnings);

/// Turns outer contours to a positive area and holes to a negative, as far as the filled area stays
/// the same. Where crossing contours forbid that, they keep their direction, with a warning.
[[nodiscard]] Path orient(const Path& path, FillRule rule, Warnings* warnings);
/// The same for a caller that has the path's nesting.
[[nodiscard]] Path orient(const Path& path, const std::vector<Nesting>& nesting, FillRule rule,
                          Warnings* warnings);

/// Starts each closed contour at its lowest node by x and then y, sorts the contours by their
/// points, and drops what has no length, except for the dots that `stroke` paints.
[[nodiscard]] Path arrange(const Path& path, const std::optional<StrokeStyle>& stroke);

}  // namespace cubist
CUBIST_EXPORT_END
