#pragma once

#include "font/source/kerning.hpp"

#include <set>
#include <string>

namespace cubist::convert {

/// GPOS's subtables for the kerning, each as large as its 16-bit offsets allow. In a pair with one
/// of the `backward` glyphs, the first is also moved, since its advance is on its far side. A group
/// has either only such glyphs or none.
[[nodiscard]] std::vector<std::string> pair_subtables(const Kerning& kerning,
                                                      const std::set<GlyphId>& backward);

}  // namespace cubist::convert
