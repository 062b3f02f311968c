#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/glyph.hpp"

#include <atomic>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Ascending by character.
using CharacterList = std::vector<std::pair<char32_t, GlyphId>>;

/// Where a font's characters were found. Of several, the first of these counts.
enum class CharacterSource { unicode, symbol, mac_roman, glyph_names };

/// The one map from characters to glyphs that listing, shaping, fallback and conversion all use.
class CharacterMap {
public:
    /// `codes` are in the source's own encoding.
    CharacterMap(CharacterList codes, CharacterSource source);

    [[nodiscard]] CharacterSource source() const { return source_; }
    [[nodiscard]] const CharacterList& entries() const { return entries_; }
    [[nodiscard]] std::optional<GlyphId> find(char32_t character) const;
    /// Ascending.
    [[nodiscard]] std::vector<char32_t> codepoints_of(GlyphId id) const;

private:
    CharacterList entries_;
    CharacterSource source_;
    mutable std::atomic<unsigned> scans_ = 0;
    mutable std::once_flag inverted_;
    mutable std::vector<std::pair<GlyphId, char32_t>> by_glyph_;
};

}  // namespace cubist
CUBIST_EXPORT_END
