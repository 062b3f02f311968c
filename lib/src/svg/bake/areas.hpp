#pragma once

#include "cubist/svg/document.hpp"

// How a document's strokes and clip paths become plain areas.
namespace cubist::svg {

/// Whether its clip paths can be cut into its shapes without a change to the picture.
[[nodiscard]] bool can_cut_clips(const Item& item, const NormaliseOptions& options);

/// What a clip lets through, under `transform`.
[[nodiscard]] Approximation region_of(const Clip& clip, const Affine& transform, double tolerance,
                                      const Limits& limits);

/// What lies in both. Each point further than the bound from all their edges is filled rightly.
[[nodiscard]] Approximation cut(const Approximation& area, FillRule rule,
                                const Approximation& region, double tolerance,
                                const Limits& limits);

/// A fill whose contours are to change cannot share them with a stroke, and neither can a stroke
/// that is outlined. Such a shape becomes a group of two.
void part_stroke_from_fill(Item& item, const NormaliseOptions& options);

}  // namespace cubist::svg
