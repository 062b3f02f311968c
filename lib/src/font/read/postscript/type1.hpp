#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cubist {

/// Throws if a Type 1 font is cut short. FreeType would give the glyphs up to the cut.
void require_whole_type1(std::string_view bytes);

/// The number, or the array of numbers, that the font gives to a key such as "/ItalicAngle".
/// FreeType rounds these.
[[nodiscard]] std::vector<double> type1_numbers(std::string_view font, std::string_view key);

/// Resolves the backslashes of a PostScript string.
[[nodiscard]] std::string unescape_postscript(std::string_view text);

}  // namespace cubist
