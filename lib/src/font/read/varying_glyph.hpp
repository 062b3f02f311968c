#pragma once

#include "font/read/glyph_reader.hpp"

namespace cubist {

/// A glyph over the whole design space, with its components resolved.
struct VaryingGlyph {
    VaryingPath outline{};
    // Those of TrueType's phantom points.
    Deltas advance{};
    Deltas vertical_advance{};
    Deltas vertical_origin{};
};

[[nodiscard]] VaryingGlyph read_varying(const GlyphReader& reader, GlyphId id,
                                        std::size_t axis_count);

}  // namespace cubist
