#pragma once

#include "font/opentype/truetype/glyph.hpp"

namespace cubist::convert {

/// Finds the glyphs that are exactly some others, shifted, and packs them anew as composites where
/// that is shorter. Returns each glyph's parts.
std::vector<std::vector<Part>> use_copies(std::span<PackedGlyph> glyphs,
                                          std::span<const StoredOutline> font);

}  // namespace cubist::convert
