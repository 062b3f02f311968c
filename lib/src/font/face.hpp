#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/font.hpp"
#include "font/read/advances.hpp"
#include "font/read/character_map.hpp"
#include "font/read/facts.hpp"
#include "font/read/harfbuzz_face.hpp"
#include "font/read/outline_source.hpp"
#include "font/read/synthesis.hpp"
#include "font/read/varying_metrics.hpp"
#include "font/read/woff.hpp"
#include "font/source/source.hpp"

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// What stands behind a `Font`: its bytes or its drawn glyphs, and the readers of each part.
class FontFace {
public:
    [[nodiscard]] static const FontFace& of(const Font& font) { return *font.face_; }
    [[nodiscard]] static Font open(Blob bytes, std::string file, const FontOptions& options,
                                   Warnings* warnings, const Synthesis& synthesis = {}) {
        auto face =
            std::make_shared<FontFace>(std::move(bytes), std::move(file), options, warnings);
        face->synthesise(options, synthesis);
        return Font(std::move(face));
    }
    /// From drawn glyphs. The source's tables must have all that shaping needs.
    [[nodiscard]] static Font open(FontSource source, std::string file, std::string format_name) {
        return Font(
            std::make_shared<FontFace>(std::move(source), std::move(file), std::move(format_name)));
    }

    /// A font that `open` has made of drawn glyphs, with the bold and the slant of `options`.
    [[nodiscard]] static Font restyled(const Font& drawn, const FontOptions& options);

    FontFace(Blob bytes, std::string file, const FontOptions& options, Warnings* warnings);
    FontFace(FontSource source, std::string file, std::string format_name);
    ~FontFace();

    [[nodiscard]] const FontInfo& info() const { return info_; }
    [[nodiscard]] const std::string& file() const { return file_; }
    [[nodiscard]] OutlineFormat format() const { return outlines_.format; }
    [[nodiscard]] FontFacts facts() const;
    /// One for each subfont of a Type 1 or CFF font. Those that are not in font units are empty.
    [[nodiscard]] std::vector<FontHints> font_hints() const;
    /// Null for a binary font. `source_of` gives the source of any.
    [[nodiscard]] const FontSource* drawn_source() const { return source_.get(); }
    /// None for a binary font.
    [[nodiscard]] std::span<const DrawnGlyph> drawn() const {
        return source_ ? *source_->drawn : std::span<const DrawnGlyph>();
    }
    [[nodiscard]] const WoffBlocks& woff_blocks() const { return woff_blocks_; }
    /// The file, or the font inside it if it was packed.
    [[nodiscard]] std::string_view bytes() const { return bytes_of(bytes_); }
    /// Whether it has a table of colour glyphs, in any format.
    [[nodiscard]] bool has_colours() const;
    /// Null unless the options or a host's shaper slant, stretch or embolden the font.
    [[nodiscard]] const Synthesis* synthesis() const { return synthesis_ ? &*synthesis_ : nullptr; }
    /// Empty unless a location was asked for.
    [[nodiscard]] const std::vector<Variation>& location() const { return location_; }

    /// The same variable font elsewhere in its design space.
    [[nodiscard]] Font at(std::vector<Variation> location) const;

    // These throw if the glyph is missing or damaged.
    [[nodiscard]] std::string name(GlyphId id) const;
    /// Without its code points.
    [[nodiscard]] Glyph read(GlyphId id) const;
    [[nodiscard]] Path outline(GlyphId id) const;
    [[nodiscard]] std::shared_ptr<const picture::Item> picture(GlyphId id) const;
    void draw(GlyphId id, Sink& sink, const Affine& transform) const;
    /// The font's own, whatever the synthesis.
    [[nodiscard]] double advance(GlyphId id) const;
    [[nodiscard]] bool is_hinted(GlyphId id) const;
    [[nodiscard]] SourceHints hints(GlyphId id) const;
    [[nodiscard]] std::vector<Component> components(GlyphId id) const;
    [[nodiscard]] std::vector<Point> numbered_points(GlyphId id) const;
    /// It does not depend on the location.
    [[nodiscard]] VaryingGlyph varying(GlyphId id) const;

    /// Null unless the font is OpenType or drawn.
    [[nodiscard]] const Sfnt* sfnt() const { return sfnt_ ? &*sfnt_ : nullptr; }
    /// Only for OpenType.
    [[nodiscard]] const HarfBuzzFace& harfbuzz() const { return *harfbuzz_; }
    /// Null unless the outlines are CFF or CFF2.
    [[nodiscard]] const CffTable* cff() const { return outlines_.cff.get(); }

    [[nodiscard]] hb_font_t* shaping_font() const;
    /// The em in the units of `shaping_font`.
    [[nodiscard]] double shaping_em() const;

    [[nodiscard]] const CharacterMap& characters() const;
    /// Whether it has a glyph for a character that this variation selector follows.
    [[nodiscard]] bool has_sequence(char32_t character, char32_t selector) const;
    /// Those of a PostScript font's own encoding whose names stand for no Unicode character.
    [[nodiscard]] std::vector<GlyphId> encoded_glyphs_without_character() const;
    /// Ascending by name.
    [[nodiscard]] const std::vector<std::pair<std::string, GlyphId>>& names() const;

private:
    void open(const FontOptions& options, Warnings& warnings);
    void open_opentype(const Sfnt& font, std::size_t face_index, const FontOptions& options,
                       Warnings& warnings);
    void open_postscript(const FontOptions& options, Warnings& warnings);
    void synthesise(const FontOptions& options, Synthesis synthesis);
    void describe_outlines();
    void require_glyph(GlyphId id) const;
    /// Returns what `work()` returns, and names the glyph in its error.
    auto for_glyph(GlyphId id, auto work) const;
    [[nodiscard]] bool has_tabled_advances() const;

    std::unique_ptr<const FontSource> source_;
    Blob bytes_;
    WoffBlocks woff_blocks_;
    std::string file_;
    std::size_t face_index_ = 0;  // Within those bytes.
    FontInfo info_;
    std::vector<Variation> location_;
    std::unique_ptr<const FreeTypeFace> freetype_;
    std::optional<Sfnt> sfnt_;
    std::unique_ptr<HarfBuzzFace> harfbuzz_;
    std::optional<Advances> advances_;
    OutlineSource outlines_;
    std::optional<Synthesis> synthesis_;

    // Made when they are first needed.
    mutable std::once_flag characters_read_;
    mutable std::unique_ptr<const CharacterMap> characters_;
    mutable std::once_flag listed_names_read_;
    mutable std::vector<std::string_view> listed_names_;  // Those of the `post` table.
    mutable std::once_flag names_read_;
    mutable std::vector<std::pair<std::string, GlyphId>> names_;
    mutable std::once_flag varying_metrics_read_;
    mutable std::unique_ptr<const VaryingMetrics> varying_metrics_;
    mutable std::once_flag shaping_font_made_;
    mutable Owned<hb_font_t, hb_font_destroy> shaping_font_;
};

}  // namespace cubist
CUBIST_EXPORT_END
