#pragma once

#include "font/read/advances.hpp"
#include "font/read/glyph_reader.hpp"
#include "font/read/truetype/gvar.hpp"

#include <optional>

namespace cubist {

/// Reads the `glyf` table, without rounding.
class TrueTypeReader final : public GlyphReader {
public:
    /// The font's bytes must outlive the reader.
    TrueTypeReader(const Sfnt& font, Coordinates location);

    /// How many glyphs the `loca` table finds.
    [[nodiscard]] std::size_t glyph_count() const;

    GlyphTraits read(GlyphId id, Pen& pen) const override;
    WeightedTraits read_weighted(GlyphId id, Pen& pen, const Weights& weights) const override;
    [[nodiscard]] std::vector<Component> components(GlyphId id) const override;
    [[nodiscard]] std::vector<Point> numbered_points(GlyphId id) const override;

private:
    class Loader;

    [[nodiscard]] ByteReader data_of(GlyphId id) const;

    ByteReader glyphs_;
    ByteReader offsets_;
    ByteReader variation_table_;
    bool has_long_offsets_;
    std::size_t declared_count_;
    Advances metrics_;
    std::optional<GlyphVariations> variations_;
};

}  // namespace cubist
