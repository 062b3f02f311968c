#pragma once

#include "font/face.hpp"
#include "font/source/tables.hpp"

namespace cubist::convert {

/// Applies the face's location to GDEF, GSUB and GPOS, through HarfBuzz's subsetter. Changes
/// nothing if that fails, or in a build without it; the tables then still vary, which the caller
/// reports.
void apply_to_layout(Tables& tables, const FontFace& face);

}  // namespace cubist::convert
