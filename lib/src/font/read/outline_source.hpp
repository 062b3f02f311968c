#pragma once

#include "cubist/font/font.hpp"
#include "font/read/glyph_reader.hpp"
#include "font/read/postscript/cff_table.hpp"
#include "font/read/sfnt.hpp"

#include <memory>

namespace cubist {

class FreeTypeFace;

/// The name of the format of a font without outlines.
inline constexpr std::string_view bitmap_format = "Bitmaps";

/// The one reader that is right for a font, chosen by what the font contains.
struct OutlineSource {
    OutlineFormat format = OutlineFormat::other;
    std::string format_name;
    std::size_t glyph_count = 0;
    std::unique_ptr<const CffTable> cff{};  ///< Null for other formats.
    std::unique_ptr<const GlyphReader> reader{};
};

/// These two throw if there are no outlines that we can read. The result refers to the arguments.
[[nodiscard]] OutlineSource outlines_of(const Sfnt& font, Coordinates location, bool takes_bitmaps,
                                        Warnings& warnings);
[[nodiscard]] OutlineSource outlines_of(std::string_view bytes, const FreeTypeFace& font);

}  // namespace cubist
