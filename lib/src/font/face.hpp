#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/font.hpp"
#include "font/freetype_face.hpp"
#include "font/harfbuzz_face.hpp"

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Reads each glyph twice: HarfBuzz supplies unrounded coordinates, and FreeType the verdict.
class FontFace {
public:
    [[nodiscard]] static const FontFace& of(const Font& font) { return *font.face_; }
    [[nodiscard]] static Font open(Blob bytes, std::string file, const FontOptions& options,
                                   Warnings* warnings) {
        return Font(
            std::make_shared<FontFace>(std::move(bytes), std::move(file), options, warnings));
    }

    FontFace(Blob bytes, std::string file, const FontOptions& options, Warnings* warnings);

    [[nodiscard]] const FontInfo& info() const { return info_; }
    [[nodiscard]] const std::string& file() const { return file_; }

    [[nodiscard]] std::string name(GlyphId id) const;
    /// Without its code points.
    [[nodiscard]] Glyph read(GlyphId id) const;

    void draw(GlyphId id, Sink& sink, const Affine& transform) const;

    [[nodiscard]] FontFacts facts() const;
    [[nodiscard]] std::vector<Component> components(GlyphId id) const;

    /// Null for Type 1.
    [[nodiscard]] const HarfBuzzFace* harfbuzz() const { return harfbuzz_ ? &*harfbuzz_ : nullptr; }
    [[nodiscard]] bool is_sfnt() const { return is_sfnt_; }
    [[nodiscard]] const std::vector<Variation>& location() const { return location_; }
    /// For a font without OpenType tables it knows only characters and advances.
    [[nodiscard]] hb_font_t* shaping_font() const;
    /// The em in the units of `shaping_font`.
    [[nodiscard]] double shaping_em() const;

    /// Ascending by character.
    [[nodiscard]] const std::vector<std::pair<char32_t, GlyphId>>& characters() const;
    /// Ascending.
    [[nodiscard]] std::vector<char32_t> codepoints_of(GlyphId id) const;
    /// Ascending by name.
    [[nodiscard]] const std::vector<std::pair<std::string, GlyphId>>& names() const;

private:
    class Lease;

    void require_glyph(GlyphId id) const;
    void open(const FontOptions& options, Warnings& warnings);
    void warn_of_damage(Warnings& warnings) const;
    /// Loads a glyph into `freetype`. For Type 1, also gives it unrounded if the two agree.
    [[nodiscard]] std::optional<Type1Glyph> load(GlyphId id, FreeTypeFace& freetype) const;
    [[nodiscard]] Path outline(GlyphId id, const FreeTypeFace& loaded) const;

    Blob bytes_;
    std::string file_;
    std::size_t face_index_;
    FontInfo info_;
    std::vector<Variation> location_;
    std::optional<HarfBuzzFace> harfbuzz_;  // It cannot read Type 1.
    bool is_sfnt_ = false;
    mutable std::vector<std::atomic<bool>>
        trusted_;  // For each glyph: HarfBuzz was seen to draw it right.
    mutable std::once_flag plain_font_made_;
    mutable Owned<hb_font_t, hb_font_destroy> plain_font_;

    // A FreeType face serves one thread, so there are as many as threads have ever read at once.
    mutable std::mutex idle_mutex_;
    mutable std::vector<std::unique_ptr<FreeTypeFace>> idle_;

    mutable std::once_flag characters_read_;
    mutable std::vector<std::pair<char32_t, GlyphId>> characters_;
    mutable std::atomic<unsigned> character_scans_ = 0;
    mutable std::once_flag characters_inverted_;
    mutable std::vector<std::pair<GlyphId, char32_t>> characters_by_glyph_;
    mutable std::once_flag names_read_;
    mutable std::vector<std::pair<std::string, GlyphId>> names_;
};

}  // namespace cubist
CUBIST_EXPORT_END
