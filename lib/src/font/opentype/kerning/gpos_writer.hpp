#pragma once

#include "font/read/character_map.hpp"
#include "font/source/anchors.hpp"
#include "font/source/kerning.hpp"
#include "font/source/tables.hpp"

namespace cubist::convert {

/// Those that shapers take for marks in a font without GDEF.
[[nodiscard]] std::set<GlyphId> marks_of(const CharacterList& characters);
[[nodiscard]] Categories bases_but_for(const std::set<GlyphId>& marks, const Tables& tables);
[[nodiscard]] std::string gdef_with(const Categories& categories);

struct NewLookup {
    unsigned type = 0;
    unsigned flags = 0;
    std::vector<std::string> subtables{};
};

/// As a feature of every script and language, beside what GPOS holds already.
void add_to_gpos(Tables& tables, const std::string& feature, std::span<const NewLookup> lookups,
                 const CharacterList& characters);
/// `marks` are those that the characters do not show to be marks.
void add_kerning(Tables& tables, const Kerning& kerning, const CharacterList& characters,
                 std::set<GlyphId> marks = {});

/// Warns if GPOS is new to a font with combining marks.
void warn_of_unplaced_marks(const CharacterList& characters, Warnings& warnings);

/// Moves the pairs of a `kern` table into GPOS, since CFF fonts may have no such table. If they
/// cannot be moved, the table stays, with a warning.
void move_kerning_to_gpos(Tables& tables, const CharacterList& characters, Warnings& warnings);

}  // namespace cubist::convert
