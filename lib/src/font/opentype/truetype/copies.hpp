#pragma once

#include "font/opentype/truetype/glyph.hpp"

namespace cubist::convert {

/// The parts of each glyph that is exactly some others, shifted. No part has parts itself.
[[nodiscard]] std::vector<std::vector<Part>> find_copies(std::span<const StoredOutline> font);

/// Packs such glyphs anew as composites where that is shorter, and returns the parts of those.
std::vector<std::vector<Part>> use_copies(std::span<PackedGlyph> glyphs,
                                          std::span<const StoredOutline> font);

}  // namespace cubist::convert
