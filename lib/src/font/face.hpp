#pragma once

#include "cubist/font/font.hpp"
#include "font/freetype_face.hpp"
#include "font/harfbuzz_face.hpp"

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cubist {

/// Reads each glyph twice: HarfBuzz supplies unrounded coordinates, and FreeType the verdict.
class Font::Face {
public:
    Face(Blob bytes, std::string file, const FontOptions& options, Warnings* warnings);

    [[nodiscard]] const FontInfo& info() const { return info_; }
    [[nodiscard]] const std::string& file() const { return file_; }

    [[nodiscard]] std::string name(GlyphId id) const;
    /// Without its code points.
    [[nodiscard]] Glyph read(GlyphId id) const;

    /// Both directions of the character map, each ascending.
    struct Characters {
        std::vector<std::pair<char32_t, GlyphId>> by_codepoint;
        std::vector<std::pair<GlyphId, char32_t>> by_glyph;
    };
    [[nodiscard]] const Characters& characters() const;
    /// Ascending by name.
    [[nodiscard]] const std::vector<std::pair<std::string, GlyphId>>& names() const;

private:
    class Lease;

    void require_glyph(GlyphId id) const;
    void open(const FontOptions& options, Warnings& warnings);
    [[nodiscard]] Path outline(GlyphId id, const FreeTypeFace& loaded) const;

    Blob bytes_;
    std::string file_;
    std::size_t face_index_;
    FontInfo info_;
    std::vector<Variation> location_;
    std::optional<HarfBuzzFace> harfbuzz_;  // It cannot read Type 1.
    bool is_sfnt_ = false;

    // A FreeType face serves one thread, so there are as many as threads have ever read at once.
    mutable std::mutex idle_mutex_;
    mutable std::vector<std::unique_ptr<FreeTypeFace>> idle_;

    mutable std::once_flag characters_read_;
    mutable Characters characters_;
    mutable std::once_flag names_read_;
    mutable std::vector<std::pair<std::string, GlyphId>> names_;
};

}  // namespace cubist
