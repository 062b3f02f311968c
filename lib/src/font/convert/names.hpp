#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/font.hpp"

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

/// The glyphs of a font that go into an OpenType font, in order, and their names there.
struct ExportedGlyphs {
    std::vector<GlyphId> ids;
    std::vector<std::string> names;
    std::vector<std::string> altered{};  ///< The names that the format does not allow as they were.
};

/// Its own, or for a nameless glyph that has a character, one such as "A" or "uni20AC".
[[nodiscard]] std::string telling_name(const Font& font, GlyphId id);

/// With `follow_source`, a UFO's glyphs are renamed and left out as it asks.
[[nodiscard]] ExportedGlyphs exported_glyphs(const Font& font, bool follow_source,
                                             bool with_telling_names = false);

}  // namespace cubist::convert
CUBIST_EXPORT_END
