#pragma once

#include "cubist/font/font.hpp"
#include "font/convert/packed_glyph.hpp"
#include "font/hints/hinter.hpp"
#include "font/source/source.hpp"
#include "write/print/fonts.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A glyph as a PDF stores it, in font units.
struct EmbeddedGlyph {
    Glyph glyph;
    bool is_on_grid = false;  ///< Merged, and in whole units.
    bool has_overlaps = false;
    bool is_united = false;
};

/// Options that change more than the tolerance, or a tolerance that whole units cannot meet, keep
/// fractions.
[[nodiscard]] EmbeddedGlyph embedded_glyph(const Font& font, GlyphId id,
                                           const NormaliseOptions& options, Warnings* warnings);

/// The glyphs of a document, from which its fonts are made.
class Subsets {
public:
    struct Source {
        Font font;
        Description description{};
        std::optional<convert::Hinter> hinter{};
    };

    /// It lives as long as the subsets.
    [[nodiscard]] Source& add_font(const Font& font);
    /// It must not outlive the subsets.
    [[nodiscard]] pdf::Typeface typeface_of(const Source& source) const;
    /// Returns its number as a part of a character.
    [[nodiscard]] std::size_t add_glyph(Source& source, EmbeddedGlyph embedded);
    /// Whether a CFF glyph can hold it.
    [[nodiscard]] bool can_hold(const pdf::Character& character) const;

private:
    struct Outline {
        const Source* source;
        Path path;
        convert::GlyphHints hints;
        std::size_t subfont;
    };

    [[nodiscard]] Path outline_of(const pdf::Character& character) const;
    [[nodiscard]] pdf::FontProgram program_of(const Source& source, const std::string& name,
                                              std::span<const pdf::Character> characters) const;

    std::deque<Source> sources_;
    std::vector<Outline> outlines_;
};

/// Whether the font's flags allow a subset of its outlines in a document.
[[nodiscard]] bool may_be_embedded(const FontFacts& facts);

}  // namespace cubist
CUBIST_EXPORT_END
