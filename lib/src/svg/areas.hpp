#pragma once

#include "cubist/svg/document.hpp"

namespace cubist::svg {

/// Before the transforms are baked: outlines strokes or parts them from their fills, and cuts clips
/// into shapes, as far as the options ask. Each shape's bound takes what that spends.
void prepare_areas(Document& document, const NormaliseOptions& options, Warnings* warnings);

}  // namespace cubist::svg
