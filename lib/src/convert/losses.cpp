#include "convert/losses.hpp"

#include "base/text.hpp"

namespace cubist::convert {

bool has_hints(const FontFace& face) {
    for (GlyphId id = 0; id < face.info().glyph_count; ++id)
        if (face.is_hinted(id)) return true;
    return false;
}

void warn_of_glyphs_without_character(const FontFace& face, Warnings& warnings) {
    constexpr std::size_t most_listed = 8;
    const std::vector<GlyphId> glyphs = face.encoded_glyphs_without_character();
    if (glyphs.empty()) return;
    const std::span listed = std::span(glyphs).first(std::min(glyphs.size(), most_listed));
    warnings.push_back({concat(
        "these glyphs have a code in the font's own encoding, but their names give them no "
        "Unicode character, so no text reaches them: ",
        list_of(listed, [&](GlyphId id) { return face.name(id); }),
        glyphs.size() > most_listed ? concat(" and ", glyphs.size() - most_listed, " more") : "")});
}

}  // namespace cubist::convert
