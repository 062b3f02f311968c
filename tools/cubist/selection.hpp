#pragma once

#include "command.hpp"
#include "console.hpp"
#include "cubist/font/selection.hpp"

namespace cubist::tool {

/// `--text`, `--unicodes`, `--glyphs` and `--gids`.
void add_selection_options(Command& command, GlyphSelection& selection);

/// Reports each glyph that is missing.
[[nodiscard]] std::vector<GlyphId> glyphs_of(const Font& font, const GlyphSelection& selection,
                                             Console& console);

}  // namespace cubist::tool
