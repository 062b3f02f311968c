#pragma once

#include "convert/names.hpp"
#include "convert/opentype/packed_glyph.hpp"
#include "cubist/convert/convert.hpp"
#include "font/postscript/hints.hpp"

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
