#pragma once

#include "cubist/inspect/compare.hpp"

namespace cubist {

/// Closely enough to say on which side of the tolerance it lies. Throws if that cannot be decided.
[[nodiscard]] Distance distance_for(const Path& first, const Path& second, double tolerance);

/// Whether the contour fills anything by itself, as a point or a retraced line does not.
[[nodiscard]] bool encloses_something(const Contour& contour);

/// The contours that enclose something, all closed.
[[nodiscard]] Path filled_edges(const Path& path);
/// The contours that a pen with this cap leaves a mark for.
[[nodiscard]] Path stroked_lines(const Path& path, LineCap cap);

/// Counts two outlines as compared, and as different if they are beyond the tolerance.
void record(Comparison& comparison, const Comparison::Outline& outline);

}  // namespace cubist
