#pragma once

#include "cubist/picture/picture.hpp"
#include "font/read/harfbuzz_face.hpp"
#include "font/read/sfnt.hpp"

#include <functional>

namespace cubist {

struct ColourFont {
    const Sfnt& tables;
    const HarfBuzzFace& harfbuzz;
    double em;
    std::function<Path(GlyphId)> outline;
};

/// From COLRv1, COLRv0 or the largest PNG, whichever has the glyph first. Throws `Damage`.
[[nodiscard]] std::optional<picture::Item> colour_glyph(const ColourFont& font, GlyphId id);

}  // namespace cubist
