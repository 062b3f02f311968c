#pragma once

#include "cubist/font/font.hpp"
#include "font/face.hpp"
#include "font/read/bytes.hpp"
#include "font/read/character_map.hpp"
#include "font/source/kerning.hpp"

#include <set>

// The two old forms of kerning. They list each pair as it is seen, the left glyph first; these
// functions return it as it is read.
namespace cubist::convert {

/// Throws if the table holds more than lists of horizontal pairs.
[[nodiscard]] GlyphPairs read_kern_table(ByteReader table, std::size_t glyph_count,
                                         const CharacterList& characters);

/// From the AFM file beside a Type 1 font. None if there is none.
[[nodiscard]] GlyphPairs read_afm_beside(const Font& font, Warnings& warnings);

[[nodiscard]] std::set<GlyphId> right_to_left_glyphs(const CharacterList& characters);
/// Glyphs that only GSUB leads to from such characters are listed too, under one of those
/// characters.
[[nodiscard]] CharacterList with_right_to_left_forms(CharacterList characters,
                                                     const FontFace& face);

}  // namespace cubist::convert
