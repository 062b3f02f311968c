#pragma once

#include "base/owned.hpp"
#include "cubist/font/font.hpp"
#include "font/facts.hpp"
#include "font/pen.hpp"
#include "font/type1_charstring.hpp"

#include <ft2build.h>
#include FT_FREETYPE_H

#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cubist {

/// Part of a TrueType composite. The transform has no offset, which depends on more than the glyph.
struct Component {
    GlyphId base;
    Affine transform;
};

/// FreeType's reading of a face. It opens every container and notices damage, but rounds some
/// outlines. For one thread at a time.
class FreeTypeFace {
public:
    /// `bytes` must outlive the face.
    FreeTypeFace(std::string_view bytes, std::size_t face_index);

    /// All but the axes and instances.
    [[nodiscard]] FontInfo info() const;
    [[nodiscard]] bool is_sfnt() const { return FT_IS_SFNT(face_); }
    /// The font inside a WOFF or WOFF2 file.
    [[nodiscard]] std::string unpacked() const;
    /// Ascending by character.
    [[nodiscard]] std::vector<std::pair<char32_t, GlyphId>> character_map() const;
    [[nodiscard]] std::string glyph_name(GlyphId id) const;

    [[nodiscard]] FontFacts facts() const;
    [[nodiscard]] std::vector<Component> components(GlyphId id);
    /// For a Type 1 font. The program refers to this face, and running it may load other glyphs.
    [[nodiscard]] Type1Program type1_program(GlyphId id);

    /// One value for each axis.
    void set_location(std::span<const Variation> location);

    /// Throws if the glyph is damaged. The functions below speak of the glyph last loaded.
    void load(GlyphId id);
    [[nodiscard]] double advance() const;
    [[nodiscard]] std::size_t point_count() const;
    [[nodiscard]] Box control_box() const;
    [[nodiscard]] Path outline() const;

private:
    [[nodiscard]] std::optional<FT_UInt> cid_of(GlyphId id) const;

    // A library of its own, since faces of one library cannot be opened in parallel.
    Owned<FT_LibraryRec_, FT_Done_FreeType> library_;
    Owned<FT_FaceRec_, FT_Done_Face> face_;
    double scale_ = 1;  // FreeType's units in one font unit.
    bool loads_by_cid_ = false;
};

}  // namespace cubist
