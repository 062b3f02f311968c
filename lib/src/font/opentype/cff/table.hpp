#pragma once

#include "font/convert/description.hpp"
#include "font/convert/packed_glyph.hpp"
#include "font/source/tables.hpp"

#include <span>

namespace cubist::convert {

/// `CFF ` and `maxp`. The glyphs' names must be distinct, and fit for PostScript. With several
/// subfonts, the font is keyed by CID.
void add_cff(Tables& tables, std::span<const PackedGlyph> glyphs, const Description& font,
             std::span<const FontHints> subfonts, bool has_subroutines);

/// The first of those alone, which is a font of its own.
[[nodiscard]] std::string cff_table(std::span<const PackedGlyph> glyphs, const Description& font,
                                    std::span<const FontHints> subfonts, bool has_subroutines);
void add_postscript_maxp(Tables& tables, std::size_t glyph_count);

}  // namespace cubist::convert
