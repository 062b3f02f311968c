#pragma once

#include "font/face.hpp"
#include "font/read/facts.hpp"

#include <string>

// What a style is called, and how older programs find its bold and its italic.
namespace cubist::convert {

/// Such programs know four styles of a family. Any other weight or width is a family of its own.
struct LinkedStyle {
    std::string family;  ///< "Serif Light"
    std::string style;   ///< "Regular", "Italic", "Bold" or "Bold Italic"
};

[[nodiscard]] LinkedStyle linked_style(const FontFacts& facts);

/// Whether a style's name makes it the bold of its linked family. "Semi Bold" does not.
[[nodiscard]] bool is_named_bold(std::string_view style);
[[nodiscard]] bool is_named_italic(std::string_view style);

/// Gives a variable font's facts the names, weight, width and slope of its location.
void describe_location(const FontFace& face, FontFacts& facts);

}  // namespace cubist::convert
