#pragma once

#include "font/convert/packed_glyph.hpp"
#include "font/source/tables.hpp"

#include <span>

namespace cubist::convert {

/// Into `post`, unless there are too many or they were made up by the reader.
void add_glyph_names(Tables& tables, std::span<const PackedGlyph> glyphs);

}  // namespace cubist::convert
