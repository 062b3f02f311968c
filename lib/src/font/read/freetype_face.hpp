#pragma once

#include "base/owned.hpp"
#include "cubist/font/font.hpp"
#include "font/read/character_map.hpp"
#include "font/read/facts.hpp"
#include "font/read/postscript/type1_charstring.hpp"

#include <ft2build.h>
#include FT_FREETYPE_H

#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace cubist {

/// What FreeType reads for us: which format a file has, its characters and glyph names, and the
/// PostScript program of a Type 1 font. Threads may share it, and take turns inside.
class FreeTypeFace {
public:
    /// `bytes` must outlive the face.
    FreeTypeFace(std::string_view bytes, std::size_t face_index);

    [[nodiscard]] bool is_sfnt() const { return FT_IS_SFNT(face_); }
    [[nodiscard]] bool has_outlines() const { return FT_IS_SCALABLE(face_); }
    [[nodiscard]] bool has_bitmaps() const { return FT_HAS_FIXED_SIZES(face_); }
    [[nodiscard]] std::size_t face_count() const;
    /// The OpenType font inside a WOFF file or a Macintosh resource.
    [[nodiscard]] std::string unpacked() const;

    [[nodiscard]] std::unique_ptr<CharacterMap> character_map(std::size_t glyph_count) const;
    /// The glyphs that a PostScript font's own encoding reaches.
    [[nodiscard]] std::vector<GlyphId> encoded_glyphs() const;
    [[nodiscard]] std::string glyph_name(GlyphId id) const;

    // These are for a font without OpenType tables.
    [[nodiscard]] std::string format() const;
    [[nodiscard]] std::size_t glyph_count() const;
    [[nodiscard]] FontMetrics metrics() const;
    [[nodiscard]] PostScriptFacts facts() const;
    [[nodiscard]] FontHints font_hints() const;
    /// Without its matrix. The program refers to this face.
    [[nodiscard]] Type1Program type1_program(GlyphId id) const;
    /// Draws a glyph as FreeType rounds it, and returns its advance. Throws `Damage`.
    double draw(GlyphId id, Pen& pen) const;

private:
    [[nodiscard]] CharacterList codes_of(FT_CharMap map) const;
    [[nodiscard]] std::string charstring(bool is_subroutine, unsigned index) const;
    [[nodiscard]] std::string charstring_of_part(GlyphId id, std::size_t part) const;

    // A library of its own, since faces of one library cannot be opened in parallel.
    Owned<FT_LibraryRec_, FT_Done_FreeType> library_;
    Owned<FT_FaceRec_, FT_Done_Face> face_;
    mutable std::recursive_mutex mutex_;
};

}  // namespace cubist
