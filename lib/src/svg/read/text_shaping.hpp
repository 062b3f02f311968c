#pragma once

#include "svg/read/text_content.hpp"

namespace cubist::svg {

struct PlacedGlyph {
    TextEngine::Glyph glyph;
    const TextContent::Character* cluster = nullptr;  ///< Its first character.
    Point origin{};                                   ///< Of its cluster.
    double offset = 0;                                ///< Of the glyph from there.
    double cluster_advance = 0;
    double spacing = 0;  ///< After its cluster.
    double stretch = 1;
};

/// From left to right, and not yet placed.
[[nodiscard]] std::vector<PlacedGlyph> shape_chunk(Reader& reader, const XmlElement& text,
                                                   std::span<const TextContent::Character> chunk,
                                                   bool right_to_left);

}  // namespace cubist::svg
