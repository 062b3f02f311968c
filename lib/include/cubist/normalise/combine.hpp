#pragma once

#include "cubist/base/export.hpp"
#include "cubist/normalise/normalise.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

enum class Operation { unite, intersect, subtract, exclusive_or };

/// A path and the rule by which it fills. An open contour counts as closed by a line.
struct Area {
    const Path& path;
    FillRule rule = FillRule::nonzero;
};

/// The contours of `first` combined with `second`: they do not cross, cover the result once, and
/// are positive around the outside. They are made of pieces of the operands' own segments, arcs
/// included. A gap thinner than the tolerance may close; ink stays unless it is as thin as
/// numerical noise. docs/error-bounds.md says what the bound means for an area.
[[nodiscard]] Approximation combine(const Area& first, Operation operation, const Area& second,
                                    double tolerance, const Limits& limits = {});

/// The same for one area alone. A shape that goes as noise gets a warning.
[[nodiscard]] Approximation remove_overlaps(const Area& area, double tolerance,
                                            const Limits& limits = {},
                                            Warnings* warnings = nullptr);

}  // namespace cubist
CUBIST_EXPORT_END
