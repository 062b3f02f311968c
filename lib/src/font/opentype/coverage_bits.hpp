#pragma once

#include "font/read/character_map.hpp"
#include "font/source/tables.hpp"

namespace cubist::convert {

/// Declares in `OS/2` the ranges of Unicode and the code pages that the characters serve. Word sets
/// a script in another font unless they say that this one has it.
void declare_coverage(Tables& tables, const CharacterList& characters);

}  // namespace cubist::convert
