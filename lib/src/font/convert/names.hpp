#pragma once

#include "cubist/font/font.hpp"

#include <span>
#include <string>
#include <string_view>
#include <vector>

// Names as PostScript allows them: short, distinct, and of plain characters.
namespace cubist::convert {

[[nodiscard]] std::string postscript_font_name(std::string_view name);
/// The first becomes ".notdef".
[[nodiscard]] std::vector<std::string> postscript_glyph_names(std::span<const std::string> names);

/// The glyphs of a font that go into an OpenType font, in order, and their names there.
struct ExportedGlyphs {
    std::vector<GlyphId> ids;
    std::vector<std::string> names;
};

/// With `follow_source`, a UFO's glyphs are renamed and left out as it asks.
[[nodiscard]] ExportedGlyphs exported_glyphs(const Font& font, bool follow_source);

}  // namespace cubist::convert
