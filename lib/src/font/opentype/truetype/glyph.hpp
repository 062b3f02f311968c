#pragma once

#include "font/convert/packed_glyph.hpp"
#include "font/opentype/truetype/points.hpp"

#include <span>

namespace cubist::convert {

/// A simple glyph within a composite.
struct Part {
    std::size_t base = 0;  ///< Its place in the font that is being written.
    Affine map{};          ///< With a whole offset, and the rest to 14 binary places.
    std::map<std::size_t, Point> deltas{};  ///< In a variable font: of the offset, by region.
};

/// These set a glyph's data, its box and its counts.
void pack_simple(PackedGlyph& glyph, const StoredOutline& outline);
void pack_composite(PackedGlyph& glyph, std::span<const Part> parts,
                    std::span<const StoredOutline> font, bool has_overlaps);

}  // namespace cubist::convert
