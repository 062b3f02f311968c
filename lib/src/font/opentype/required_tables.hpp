#pragma once

#include "font/convert/description.hpp"
#include "font/convert/packed_glyph.hpp"
#include "font/source/tables.hpp"

#include <span>

namespace cubist::convert {

/// Adds those of `head`, `hhea`, `post`, `OS/2`, `cmap` and `name` that are missing.
void add_required_tables(Tables& tables, std::span<const PackedGlyph> glyphs,
                         const Description& font);

/// Says in `head` and `OS/2` whether the font is bold and whether it is italic.
void mark_style(Tables& tables, const FontFacts& facts);
/// In `post`, and for the caret in `hhea`.
void set_italic_angle(Tables& tables, double degrees);

}  // namespace cubist::convert
