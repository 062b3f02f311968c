#pragma once

#include "cubist/text/layout.hpp"
#include "write/font/subset.hpp"
#include "write/print/painter.hpp"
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

/// Readers take text as a line along its x axis. So the characters of a column are turned, and an
/// upright glyph is turned back inside its character. Returns where the glyph's stretch of that
/// line starts.
[[nodiscard]] Point start_in_column(const Layout& layout, const Placement& glyph);

/// Sets layouts in a PDF's fonts, one character for each cluster. What a font cannot hold, such as
/// colour, is drawn on the page, under a blank character.
class PdfText {
public:
    enum class Units { of_the_font, of_the_layout };

    /// `units` are those of the options' lengths. Their transform belongs to the placement instead.
    /// It must live until the writer has finished.
    PdfText(pdf::Writer& writer, NormaliseOptions options, Units units);

    void draw(const Layout& layout, const Affine& placement, const picture::Paint& paint,
              Warnings& warnings);

private:
    /// A character, and whether its glyphs have to be drawn under it.
    struct Shown {
        const pdf::Spelling* spelling = nullptr;
        bool is_drawn = false;
    };
    struct KnownGlyph {
        double advance = 0;
        std::optional<std::size_t> outline{};  // Nothing if it is empty, or has to be drawn.
        std::shared_ptr<const picture::Item> drawing{};
        bool must_be_drawn = false;
        /// As a cluster of its own on a level line, by its text and width.
        std::vector<std::tuple<std::string, double, Shown>> alone{};
    };
    struct KnownFont {
        Subsets::Source& source;
        std::size_t typeface;
        std::vector<std::unique_ptr<KnownGlyph>> glyphs{};  // By id.
        std::optional<const pdf::Spelling*> space{};
    };
    /// One call of `draw`.
    struct Setting {
        const Layout& layout;
        Warnings& warnings;
    };

    [[nodiscard]] KnownFont& known(const Font& font);
    [[nodiscard]] KnownGlyph& known(const Setting& setting, const Placement& glyph);
    [[nodiscard]] KnownGlyph learn(const Setting& setting, const KnownFont& font, GlyphId id);
    [[nodiscard]] Shown shown_as(const pdf::Character& character, const KnownFont& font,
                                 bool must_be_drawn);
    [[nodiscard]] Shown shown_alone(const Setting& setting, const Placement& glyph,
                                    const std::string& text);
    /// `frame` becomes that of the character.
    [[nodiscard]] Shown shown_together(const Setting& setting, const Cluster& cluster,
                                       Affine& frame);
    [[nodiscard]] const pdf::Spelling* space_before(const Setting& setting, const Placement& glyph);
    [[nodiscard]] std::string drawing_of(const Setting& setting, const Placement& glyph,
                                         const Affine& to_page, const picture::Paint& paint,
                                         pdf::Painter& painter);

    pdf::Writer& writer_;
    NormaliseOptions options_;
    Units units_;
    bool joins_glyphs_;  // Into one outline, over which the characters are blank.
    Subsets subsets_;
    std::deque<KnownFont> fonts_;
    KnownFont* last_font_ = nullptr;
    ClusterFinder clusters_;
};

}  // namespace cubist
