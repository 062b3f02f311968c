#pragma once

#include "cubist/font/glyph.hpp"
#include "font/face.hpp"
#include "font/read/coverage.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace cubist::convert {

/// The three lists at the head of GPOS or GSUB, which say which rules apply where.
struct LayoutIndex {
    struct Language {
        static constexpr unsigned no_feature = 0xFFFF;

        unsigned required_feature = no_feature;
        std::vector<unsigned> features{};
    };
    struct Script {
        std::optional<Language> default_language{};
        std::map<std::string, Language> languages{};
    };
    struct Feature {
        std::string tag;
        std::vector<unsigned> lookups{};
        std::string parameters{};
    };
    struct Lookup {
        unsigned type = 0;  ///< Of its subtables, even where it reaches them by an extension.
        unsigned flags = 0;
        unsigned mark_set = 0;
        std::vector<std::size_t> subtables{};  ///< Their offsets in the table.
    };

    std::map<std::string, Script> scripts;
    std::vector<Feature> features;
    std::vector<Lookup> lookups;
};

/// An empty table has an empty index.
[[nodiscard]] LayoutIndex read_gpos_index(ByteReader table);
[[nodiscard]] LayoutIndex read_gsub_index(ByteReader table);
/// What the values of GPOS vary by, at the face's location. Empty in a static font.
[[nodiscard]] VariationStore layout_variations(const FontFace& face);
[[nodiscard]] std::vector<std::string> script_tags(ByteReader table);

/// The glyphs of letters whose script gets no feature `kern` from this table. Shapers kern those by
/// the `kern` table.
[[nodiscard]] std::set<GlyphId> letters_not_kerned(const LayoutIndex& index,
                                                   const CharacterList& characters);
[[nodiscard]] bool has_feature(const LayoutIndex& index, const LayoutIndex::Language& language,
                               std::string_view tag);

/// A GPOS table of this index, followed by `subtables`, from whose start the index counts.
[[nodiscard]] std::string write_gpos(const LayoutIndex& index, std::string_view subtables);
[[nodiscard]] std::string write_gsub(const LayoutIndex& index, std::string_view subtables);

}  // namespace cubist::convert
