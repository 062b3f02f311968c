#pragma once

#include "cubist/text/layout.hpp"
#include "write/print/pdf_writer.hpp"
#include "write/text/clusters.hpp"

#include <map>

namespace cubist {

/// A PDF stores glyphs in font units, of which one is `scale` on the page.
struct InFontUnits {
    NormaliseOptions options;
    double scale;
};

[[nodiscard]] InFontUnits in_font_units(NormaliseOptions options, const Font& font,
                                        double font_size);

/// Sets layouts in a PDF's Type 3 fonts, one character for each cluster.
class PdfText {
public:
    enum class Units { of_the_font, of_the_layout };

    /// `units` are those of the options' lengths. Their transform belongs to the placement instead.
    PdfText(pdf::Writer& writer, NormaliseOptions options, Units units);

    void draw(const Layout& layout, const Affine& placement, const picture::Paint& paint,
              Warnings& warnings);

private:
    struct KnownGlyph {
        double advance = 0;
        std::vector<pdf::Character::Part> layers{};
    };
    struct KnownFont {
        Font font;
        std::size_t typeface;
        std::map<GlyphId, KnownGlyph> glyphs{};
        std::map<GlyphId, std::optional<std::size_t>> outlines{};  // Nothing for an empty one.
    };

    [[nodiscard]] KnownFont& known(const Font& font);
    [[nodiscard]] const KnownGlyph& known(KnownFont& font, GlyphId id, double font_size,
                                          Warnings& warnings);
    [[nodiscard]] pdf::PlacedCharacter
    character_of(const Layout& layout, std::span<const Placement> glyphs, Warnings& warnings);
    void fill_as_one(const Layout& layout, const Affine& placement, const picture::Paint& paint,
                     Warnings& warnings);

    pdf::Writer& writer_;
    NormaliseOptions options_;
    Units units_;
    bool joins_glyphs_;  // Into one outline, over which the characters are blank.
    std::deque<KnownFont> fonts_;
    ClusterFinder clusters_;
};

}  // namespace cubist
