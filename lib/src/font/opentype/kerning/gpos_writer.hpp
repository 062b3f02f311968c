#pragma once

#include "font/read/character_map.hpp"
#include "font/source/kerning.hpp"
#include "font/source/tables.hpp"

namespace cubist::convert {

/// As the feature `kern` of every script and language, beside what GPOS holds already.
void add_kerning(Tables& tables, const Kerning& kerning, const CharacterList& characters);

/// Warns if GPOS is new to a font with combining marks.
void warn_of_unplaced_marks(const CharacterList& characters, Warnings& warnings);

/// Moves the pairs of a `kern` table into GPOS, since CFF fonts may have no such table. If they
/// cannot be moved, the table stays, with a warning.
void move_kerning_to_gpos(Tables& tables, const CharacterList& characters, Warnings& warnings);

}  // namespace cubist::convert
