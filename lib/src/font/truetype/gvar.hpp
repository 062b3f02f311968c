#pragma once

#include "cubist/curve/point.hpp"
#include "cubist/font/glyph.hpp"
#include "font/variations.hpp"

#include <span>
#include <vector>

namespace cubist {

/// The `gvar` table, at one location other than the default.
class GlyphVariations {
public:
    GlyphVariations(ByteReader table, Coordinates location);

    /// Moves a glyph's points, of which the last four are its phantom points. `contour_ends` has
    /// the index after each contour, and is empty for a composite.
    void apply(GlyphId id, std::span<Point> points,
               std::span<const std::size_t> contour_ends) const;

private:
    [[nodiscard]] ByteReader data_of(GlyphId id) const;
    /// Takes the region that follows a tuple's size and flags.
    [[nodiscard]] double take_scalar(ByteReader& header, unsigned flags) const;
    [[nodiscard]] double scalar_of_peak(ByteReader peak) const;

    std::vector<double> location_;
    ByteReader shared_peaks_;
    std::vector<double> shared_scalars_;
    std::size_t glyph_count_ = 0;
    bool has_long_offsets_ = false;
    ByteReader offsets_;
    ByteReader data_;
};

}  // namespace cubist
