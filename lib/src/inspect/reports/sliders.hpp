#pragma once

#include "cubist/font/font.hpp"
#include "inspect/outlines/sliders.hpp"

namespace cubist {

/// For a variable font.
[[nodiscard]] Sliders sliders_for(const Font& font, std::span<const GlyphId> ids);

}  // namespace cubist
