#pragma once

#include "cubist/svg/document.hpp"

namespace cubist::svg {

/// One shape that covers, under the non-zero rule, all that the items paint. Their strokes must be
/// outlines already. Its contours still overlap. Far outside `page`, ink may be missing.
[[nodiscard]] Shape silhouette_of(const Document& document, Silhouette kind, double tolerance,
                                  const std::optional<Box>& page, const Limits& limits,
                                  Warnings* warnings);

}  // namespace cubist::svg
