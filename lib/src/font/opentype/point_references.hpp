#pragma once

#include "font/face.hpp"
#include "font/source/tables.hpp"

namespace cubist::convert {

/// Layout tables can name a point of a TrueType outline by its number, which a new outline does not
/// keep. This turns such anchors and carets into coordinates.
void replace_point_references(Tables& tables, const FontFace& source, Warnings& warnings);

}  // namespace cubist::convert
