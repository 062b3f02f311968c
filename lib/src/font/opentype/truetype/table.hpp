#pragma once

#include "font/convert/packed_glyph.hpp"
#include "font/source/tables.hpp"

#include <span>

namespace cubist::convert {

/// `glyf`, `loca`, `maxp`, the names in `post`, and what a font without hints needs to look smooth.
void add_truetype(Tables& tables, std::span<const PackedGlyph> glyphs);

/// Some unpackers of WOFF2 leave a last offset in `loca` that lies beyond `glyf`.
void mend_last_offset(Tables& tables);

}  // namespace cubist::convert
