#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Checks on the OpenType container. FreeType and HarfBuzz both open a font that is cut short, and
// then give empty glyphs without an error.
namespace cubist {

/// Throws if `bytes` is an OpenType font or collection that lacks the face or any of its bytes.
void require_whole_sfnt(std::string_view bytes, std::size_t face_index);

/// Those tables of a whole OpenType font that shape or map its glyphs and do not add up to their
/// checksum. Damage that leaves a valid glyph, an empty one perhaps, shows in no other way.
[[nodiscard]] std::vector<std::string> tables_with_wrong_sums(std::string_view bytes,
                                                              std::size_t face_index);

/// Whether the `loca` table places a glyph inside a `glyf` table of `glyf_size` bytes.
[[nodiscard]] bool is_located(std::string_view head, std::string_view loca, std::size_t glyf_size,
                              std::size_t glyph);

}  // namespace cubist
