#pragma once

#include "cubist/font/font.hpp"
#include "inspect/outlines/sliders.hpp"

namespace cubist {

/// For a variable font.
[[nodiscard]] std::vector<Sliders::Axis> slider_axes_of(const Font& font);
[[nodiscard]] Sliders::Glyph sliding_glyph(const Font& font, GlyphId id);

}  // namespace cubist
