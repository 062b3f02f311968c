#pragma once

#include "font/convert/packed_glyph.hpp"
#include "font/source/tables.hpp"

#include <span>

namespace cubist::convert {

/// Writes `hmtx`, and `vmtx` if there is a `vhea`, and the extents in their headers and in `head`.
void update_metrics(Tables& tables, std::span<const PackedGlyph> glyphs);

/// Of the glyphs that have one.
[[nodiscard]] double average_advance(std::span<const PackedGlyph> glyphs);
/// Around all glyphs. The origin alone if none has an outline.
[[nodiscard]] Box font_box(std::span<const PackedGlyph> glyphs);

}  // namespace cubist::convert
