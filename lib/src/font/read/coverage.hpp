#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/glyph.hpp"
#include "font/read/bytes.hpp"

#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// The first `most` glyphs of a layout table's coverage table.
[[nodiscard]] std::vector<GlyphId> covered_glyphs(ByteReader in, std::size_t most);

}  // namespace cubist
CUBIST_EXPORT_END
