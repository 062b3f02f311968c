#pragma once

#include "cubist/font/convert.hpp"
#include "font/convert/names.hpp"
#include "font/convert/packed_glyph.hpp"
#include "font/read/postscript/hints.hpp"

// All glyphs of a static font, converted and made ready for their table.
namespace cubist::convert {

struct OutlineJob {
    const Font& font;
    const ExportedGlyphs& exported;
    const ConvertOptions& options;
    Warnings& warnings;
};

struct PackedOutlines {
    std::vector<PackedGlyph> glyphs{};
    std::vector<FontHints> subfonts{};  ///< For CFF.
    ConversionReport report{};
};

/// With hints.
[[nodiscard]] PackedOutlines pack_as_cff(const OutlineJob& job);
/// With composites.
[[nodiscard]] PackedOutlines pack_as_truetype(const OutlineJob& job);

}  // namespace cubist::convert
