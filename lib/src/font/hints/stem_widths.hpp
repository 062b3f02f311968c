#pragma once

#include "cubist/font/font.hpp"
#include "font/read/postscript/hints.hpp"

namespace cubist::convert {

/// Adds the commonest widths of the font's stems, in each direction for which `hints` has none.
void add_stem_widths(FontHints& hints, const Font& font);

}  // namespace cubist::convert
