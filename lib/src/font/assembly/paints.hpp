#pragma once

#include "font/assembly/colour_tables.hpp"

namespace cubist::convert {

/// The paint of COLRv1 that draws the item, with all the paints below it. Empty if it shows
/// nothing.
[[nodiscard]] std::string paint_graph_of(const picture::Item& item, SharedPaints& shared,
                                         const GlyphOfOutline& glyph_of, Warnings& warnings);

}  // namespace cubist::convert
