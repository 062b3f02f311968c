#pragma once

#include "cubist/font/font.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace cubist {

/// Tells what characters a glyph stands for, from the font alone.
class GlyphMeanings {
public:
    explicit GlyphMeanings(Font font) : font_(std::move(font)) {}

    [[nodiscard]] const Font& font() const { return font_; }

    /// Its own character, or else those of the glyphs whose ligature or variant it is. Empty if the
    /// font does not tell.
    [[nodiscard]] std::u32string characters_of(GlyphId id);

    /// For each glyph that `GSUB` makes, the sequences that it makes it from.
    using Origins = std::multimap<GlyphId, std::vector<GlyphId>>;

private:
    [[nodiscard]] std::u32string characters_of(GlyphId id, int& steps_left);

    Font font_;
    std::optional<Origins> origins_;  // Read when they are first needed.
};

}  // namespace cubist
