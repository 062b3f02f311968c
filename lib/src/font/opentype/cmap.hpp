#pragma once

#include "font/read/character_map.hpp"

#include <string>

namespace cubist::convert {

/// A `cmap` table for Unicode.
[[nodiscard]] std::string cmap_table(const CharacterList& characters);

}  // namespace cubist::convert
