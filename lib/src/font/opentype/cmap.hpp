#pragma once

#include "font/read/cmap_table.hpp"
#include "font/source/source.hpp"

#include <string>

namespace cubist::convert {

inline constexpr std::size_t most_runs_of_format_4 = 8000;  // Its length has 16 bits.

[[nodiscard]] std::string cmap_table(const CharacterMaps& maps);
/// Unicode's maps, beside those of `others` that are in other encodings.
[[nodiscard]] std::string cmap_table(const Description& font, CharacterMaps others = {});

}  // namespace cubist::convert
