#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/glyph.hpp"
#include "font/read/sfnt.hpp"
#include "font/read/variations.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

/// The horizontal metrics of an OpenType font: `hmtx`, and `HVAR` at one location.
class Advances {
public:
    /// With `vhea`, it reads `vmtx` instead, at the default location.
    Advances(const Sfnt& font, Coordinates location, const MetricsHeader& direction = hhea);

    /// At the default location.
    [[nodiscard]] double default_advance(GlyphId id) const;
    [[nodiscard]] double left_bearing(GlyphId id) const;
    /// Whether the table is long enough for so many glyphs.
    [[nodiscard]] bool covers(std::size_t glyph_count) const;

    /// Whether the advances vary with the glyphs' own points, since there is no `HVAR`.
    [[nodiscard]] bool follow_outlines() const { return follow_outlines_; }
    /// In whole units, as shapers have it.
    [[nodiscard]] double advance(GlyphId id) const;

private:
    [[nodiscard]] double delta(GlyphId id) const;

    ByteReader metrics_;
    std::size_t advance_count_;  // Later glyphs have the last of these.
    std::optional<VariationStore> deltas_;
    std::optional<ByteReader> delta_indices_;
    bool follow_outlines_;
};

}  // namespace cubist
CUBIST_EXPORT_END
