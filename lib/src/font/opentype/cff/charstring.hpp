#pragma once

#include "cubist/path/path.hpp"
#include "font/convert/packed_glyph.hpp"
#include "font/hints/glyph_hints.hpp"

namespace cubist::convert {

/// How far `pack_cff` may move a point: coordinates are rounded to 1/65536.
inline constexpr double cff_rounding = 0x1p-16;

/// Its data is a charstring that still lacks its width and its end. The contours are closed.
[[nodiscard]] PackedGlyph pack_cff(const Path& cubics, const GlyphHints& hints = {});

}  // namespace cubist::convert
