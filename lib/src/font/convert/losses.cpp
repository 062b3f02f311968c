#include "font/convert/losses.hpp"

#include "base/text.hpp"

namespace cubist::convert {

std::string some_of(std::span<const std::string> names) {
    constexpr std::size_t most_listed = 8;
    return concat(list_of(names.first(std::min(names.size(), most_listed)), std::identity{}),
                  names.size() > most_listed ? concat(" and ", names.size() - most_listed, " more")
                                             : "");
}

bool has_hints(const FontFace& face) {
    for (GlyphId id = 0; id < face.info().glyph_count; ++id)
        if (face.is_hinted(id)) return true;
    return false;
}

void warn_of_glyphs_without_character(const FontFace& face, Warnings& warnings) {
    std::vector<std::string> names;
    for (const GlyphId id : face.encoded_glyphs_without_character())
        names.push_back(face.name(id));
    if (!names.empty())
        warnings.push_back(
            {"these glyphs have a code in the font's own encoding, but their names give them no "
             "Unicode character, so no text reaches them: " +
             some_of(names)});
}

}  // namespace cubist::convert
