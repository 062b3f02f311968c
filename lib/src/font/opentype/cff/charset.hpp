#pragma once

#include "font/convert/packed_glyph.hpp"

#include <span>
#include <string>
#include <vector>

// What a CFF table says of each glyph beside its outline.
namespace cubist::convert {

/// The number of each glyph's name, or its CID, in the shortest of the three formats. Empty if the
/// format's default says the same of a font that has names.
[[nodiscard]] std::string charset_of(std::span<const std::size_t> keys, bool is_keyed_by_cid);

/// Each glyph's subfont.
[[nodiscard]] std::string subfont_choices_of(std::span<const PackedGlyph> glyphs);

/// A charstring leaves its advance out if it is `usual`, and else stores it less `nominal`.
struct Widths {
    double usual;
    double nominal;
};

[[nodiscard]] Widths widths_for(std::span<const PackedGlyph> glyphs);

}  // namespace cubist::convert
