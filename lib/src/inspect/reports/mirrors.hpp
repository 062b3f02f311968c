#pragma once

#include "cubist/font/font.hpp"
#include "cubist/inspect/findings.hpp"

#include <span>

namespace cubist {

/// Mirroring a component turns its contours round, which TrueType allows. So where that is why an
/// outer contour of the glyph runs the wrong way, the finding becomes a note that says so.
void excuse_mirrored_components(const Font& font, GlyphId id, std::span<Finding> findings);

}  // namespace cubist
