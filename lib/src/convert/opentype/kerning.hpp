#pragma once

#include "convert/opentype/tables.hpp"
#include "font/character_map.hpp"

namespace cubist::convert {

/// Moves the pairs of a `kern` table into GPOS, since CFF fonts may have no such table. If they
/// cannot be moved, the table stays, with a warning.
void move_kerning_to_gpos(Tables& tables, const CharacterList& characters, Warnings& warnings);

}  // namespace cubist::convert
