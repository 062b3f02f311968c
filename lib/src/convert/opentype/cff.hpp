#pragma once

#include "convert/description.hpp"
#include "convert/opentype/packed_glyph.hpp"
#include "convert/opentype/tables.hpp"
#include "cubist/path/path.hpp"

#include <span>

namespace cubist::convert {

/// How far `pack_cff` may move a point: coordinates are rounded to 1/65536.
inline constexpr double cff_rounding = 0x1p-16;

[[nodiscard]] PackedGlyph pack_cff(const Path& cubics);

/// `CFF ` and `maxp`. The glyphs' names must be distinct, and fit for PostScript.
void add_cff(Tables& tables, std::span<const PackedGlyph> glyphs, const Description& font);

}  // namespace cubist::convert
