#pragma once

#include "font/face.hpp"

// What an instance's tables need beyond the work of HarfBuzz's subsetter. Each is changed in place.
namespace cubist::convert {

/// Applies the deltas of those records of GPOS that have no value beside them, which the subsetter
/// would drop.
void settle_bare_deltas(Tables& tables, const FontFace& face);

/// Some shapers apply `rvrn` only to a variable font, so it becomes a required feature. Returns
/// false if some language has another of those.
[[nodiscard]] bool require_rvrn(Tables& tables);

/// Leaves in `STAT` only the names that apply at the face's location.
void prune_style_attributes(Tables& tables, const FontFace& face);

}  // namespace cubist::convert
