#pragma once

#include "cubist/font/glyph.hpp"
#include "font/source/tables.hpp"

#include <map>
#include <vector>

namespace cubist::convert {

/// The glyph that takes the place of each row of glyphs.
using Ligatures = std::map<std::vector<GlyphId>, GlyphId>;

/// Adds a GSUB table with these features for every script, unless there are none. The longest row
/// that matches wins.
void add_ligatures(Tables& tables, const std::map<std::string, Ligatures>& features);

}  // namespace cubist::convert
