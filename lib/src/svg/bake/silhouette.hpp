#pragma once

#include "cubist/svg/document.hpp"

namespace cubist::svg {

/// One shape that covers, under the non-zero rule, all that the items paint. Their strokes must be
/// outlines already. Its contours still overlap. Each cut may spend `tolerance`.
[[nodiscard]] Shape silhouette_of(const Document& document, Silhouette kind, double tolerance,
                                  const Limits& limits, Warnings* warnings);

}  // namespace cubist::svg
