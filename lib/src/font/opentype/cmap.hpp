#pragma once

#include "font/read/cmap_table.hpp"
#include "font/source/source.hpp"

#include <string>

namespace cubist::convert {

/// Unicode's maps, beside those of `others` that are in other encodings.
[[nodiscard]] std::string cmap_table(const Description& font, CharacterMaps others = {});

}  // namespace cubist::convert
