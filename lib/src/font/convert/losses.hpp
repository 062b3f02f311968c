#pragma once

#include "font/face.hpp"

// What a source has that no converted font keeps.
namespace cubist::convert {

/// "a, b, c and 9 more", for a message.
[[nodiscard]] std::string some_of(std::span<const std::string> names);

[[nodiscard]] bool has_hints(const FontFace& face);

/// A PostScript font reaches its glyphs by its own codes, and other fonts only by Unicode.
void warn_of_glyphs_without_character(const FontFace& face, Warnings& warnings);

}  // namespace cubist::convert
