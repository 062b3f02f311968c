#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/font.hpp"

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Names as PostScript allows them: short, distinct, and of plain characters.
CUBIST_EXPORT_BEGIN
namespace cubist::convert {

[[nodiscard]] std::string postscript_font_name(std::string_view name);
/// The first becomes ".notdef".
[[nodiscard]] std::vector<std::string> postscript_glyph_names(std::span<const std::string> names);

/// Gives out names that any disk allows, and tells apart.
class FileNames {
public:
    [[nodiscard]] std::string next(std::string wanted);

private:
    std::set<std::string> taken_;  // In lower case.
};

/// The glyphs of a font that go into an OpenType font, in order, and their names there.
struct ExportedGlyphs {
    std::vector<GlyphId> ids;
    std::vector<std::string> names;
    std::vector<std::string> altered{};  ///< The names that the format does not allow as they were.
};

/// Such as "A" or "uni20AC".
[[nodiscard]] std::string name_of_character(char32_t c);
/// Its own, or for a nameless glyph that has a character, that of the character.
[[nodiscard]] std::string telling_name(const Font& font, GlyphId id);

/// With `follow_source`, a UFO's glyphs are renamed and left out as it asks.
[[nodiscard]] ExportedGlyphs exported_glyphs(const Font& font, bool follow_source,
                                             bool with_telling_names = false);

}  // namespace cubist::convert
CUBIST_EXPORT_END
