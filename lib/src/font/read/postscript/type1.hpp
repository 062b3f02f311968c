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

/// The string that a key such as "/Copyright" has in the clear text, still with its escapes.
[[nodiscard]] std::string type1_string(std::string_view font, std::string_view key);
/// The keys that start a line of the clear text, without their slashes.
[[nodiscard]] std::vector<std::string_view> type1_keys(std::string_view font);

}  // namespace cubist
