#pragma once

#include "font/source/source.hpp"

namespace cubist::convert {

/// Adds the source's categories, anchors and kerning to its tables, unless it has kept the tables
/// that they came from.
void add_positions(FontSource& source);

}  // namespace cubist::convert
