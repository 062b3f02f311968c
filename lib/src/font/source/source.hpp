#pragma once

#include "cubist/font/font.hpp"
#include "font/read/character_map.hpp"
#include "font/read/facts.hpp"
#include "font/read/postscript/hints.hpp"
#include "font/source/anchors.hpp"
#include "font/source/kerning.hpp"
#include "font/source/tables.hpp"

#include <algorithm>
#include <memory>
#include <set>
#include <string>
#include <vector>

// What readers fill in and writers take, whatever the formats on either side.
namespace cubist {

/// A numbering of glyphs that fonts share, such as Adobe-Japan1-6.
struct CidCollection {
    std::string registry = "Adobe";
    std::string ordering = "Identity";
    double supplement = 0;
};

/// What is known of a font beside its glyphs.
struct Description {
    FontMetrics metrics{};
    FontFacts facts{};
    CharacterList characters{};
    std::string full_name{};
    std::string weight_name{};
    /// The glyph for a variation selector and the character before it.
    std::map<std::pair<char32_t, char32_t>, GlyphId> sequences{};
    std::optional<CidCollection> collection{};
    FontHints font_hints{};  ///< If one set holds for the whole font.
};

/// A glyph that was drawn, and not decoded from a font's bytes.
struct DrawnGlyph {
    std::string name{};
    Path outline{};  ///< Of lines and Bézier curves, with its components resolved.
    double advance = 0;
    std::vector<Point> open_starts{};  ///< Of the contours that were open, and are now closed.
    std::string exported_name{};       ///< In an OpenType font, if it has another there.
    bool is_exported = true;
    SourceHints hints{};
    double error_bound = 0;  ///< How far the outline lies from what it was made of.
};

/// Something that a reader met, and that the model has no place for.
struct Unplaced {
    std::string name;  ///< For a warning.
    /// The table that holds it, if one does. A writer that carries that table over loses nothing.
    std::string table{};
};

struct FontSource {
    Description description{};
    /// Null for a binary font, whose glyphs its `FontFace` decodes one by one as they are needed.
    std::shared_ptr<const std::vector<DrawnGlyph>> drawn{};
    Kerning kerning{};  ///< Unless it came in a table.
    Tables tables{};    ///< Those that are carried as they are, or that hold the font's details.
    std::string woff_metadata{};
    std::vector<Unplaced> unplaced{};
    Anchors anchors{};  ///< These two, unless they came in a table.
    Categories categories{};
    /// Those of a UFO's tables that it has kept from a font, and that nothing has made stale.
    std::set<std::string> kept_tables{};
};

/// Whether the glyphs have curves, and all of those are quadratic.
[[nodiscard]] inline bool are_quadratic(std::span<const DrawnGlyph> glyphs) {
    const auto any_has = [&](Verb verb) {
        return std::ranges::any_of(
            glyphs, [&](const DrawnGlyph& each) { return each.outline.count(verb) != 0; });
    };
    return !any_has(Verb::cubic) && any_has(Verb::quadratic);
}

}  // namespace cubist
