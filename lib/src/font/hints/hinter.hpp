#pragma once

#include "cubist/base/export.hpp"
#include "font/face.hpp"
#include "font/hints/glyph_hints.hpp"
#include "font/hints/zones.hpp"

#include <span>

CUBIST_EXPORT_BEGIN
namespace cubist::convert {

/// How an outline differs from the font's own.
struct Changes {
    bool is_rounded = false;
    bool is_without_overlaps = false;
};

/// Gives a font's glyphs PostScript hints: their own if they have any, and else new ones. It moves
/// no point. Threads may share it.
class Hinter {
public:
    /// Without `makes_hints`, it only passes on those of the font, which must outlive it.
    Hinter(const Font& font, bool makes_hints);

    /// There is at least one. Only a font that is keyed by CID has more.
    [[nodiscard]] std::span<const FontHints> subfonts() const { return subfonts_; }
    [[nodiscard]] std::size_t subfont_of(GlyphId id) const;
    [[nodiscard]] std::span<const Zone> zones_of(GlyphId id) const {
        return zones_[subfont_of(id)];
    }

    /// `outline` runs counter-clockwise around its ink.
    [[nodiscard]] GlyphHints hints_for(GlyphId id, const Path& outline, bool has_overlaps,
                                       Changes changes) const;

private:
    const FontFace& face_;
    bool makes_hints_;
    std::vector<FontHints> subfonts_;
    std::vector<std::vector<Zone>> zones_;
};

}  // namespace cubist::convert
CUBIST_EXPORT_END
