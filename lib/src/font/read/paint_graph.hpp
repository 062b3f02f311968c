#pragma once

#include "font/read/colour_glyph.hpp"

namespace cubist {

/// Nothing unless the font has a graph of COLRv1 paints for the glyph.
[[nodiscard]] std::optional<picture::Item> painted_glyph(const ColourFont& font, GlyphId id);

}  // namespace cubist
