#pragma once

#include "font/convert/outlines.hpp"
#include "font/opentype/truetype/glyph.hpp"

namespace cubist::convert {

struct KeptComponents {
    std::vector<Part> parts{};  ///< None if the glyph stays simple.
    double error_bound = 0;
};

/// For each glyph of a TrueType font, its components, wherever the converted parts still fill the
/// same area within the tolerance. A part that is a composite itself is replaced by its own parts.
[[nodiscard]] std::vector<KeptComponents> keep_components(const Font& font,
                                                          std::span<const StoredOutline> converted,
                                                          const GlyphConverter& converter);

}  // namespace cubist::convert
