#pragma once

#include "cubist/curve/point.hpp"
#include "cubist/font/glyph.hpp"
#include "font/read/variations.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace cubist {

namespace tuple_flag {
inline constexpr unsigned has_shared_points = 0x8000;  // Beside the count of a glyph's tuples.
inline constexpr unsigned has_own_peak = 0x8000;
inline constexpr unsigned has_own_limits = 0x4000;
inline constexpr unsigned has_own_points = 0x2000;
inline constexpr unsigned count_mask = 0x0FFF;

// Of a run of deltas, and of one of point numbers.
inline constexpr unsigned are_zero = 0x80;
inline constexpr unsigned are_words = 0x40;
inline constexpr unsigned run_mask = 0x3F;
inline constexpr unsigned is_long = 0x80;
}  // namespace tuple_flag

/// The delta at `value`, between two points at `a` and `b` on the same axis.
[[nodiscard]] inline double inferred(double value, double a, double b, double delta_a,
                                     double delta_b) {
    if (a == b) return delta_a == delta_b ? delta_a : 0;
    return mix(delta_a, delta_b, std::clamp((value - a) / (b - a), 0.0, 1.0));
}

/// The `gvar` table, at one location other than the default, or for use with weights.
class GlyphVariations {
public:
    GlyphVariations(ByteReader table, Coordinates location);

    /// Moves a glyph's points, of which the last four are its phantom points. `contour_ends` has
    /// the index after each contour, and is empty for a composite. `weights` may be null.
    void apply(GlyphId id, std::span<Point> points, std::span<const std::size_t> contour_ends,
               const Weights* weights) const;

private:
    [[nodiscard]] ByteReader data_of(GlyphId id) const;
    /// Takes the region that follows a tuple's size and flags.
    [[nodiscard]] double take_scalar(ByteReader& header, unsigned flags,
                                     const Weights* weights) const;
    [[nodiscard]] double scalar_of_peak(ByteReader peak) const;

    std::vector<double> location_;
    std::size_t axis_count_ = 0;
    std::size_t shared_count_ = 0;
    ByteReader shared_peaks_;
    std::vector<double> shared_scalars_;
    std::size_t glyph_count_ = 0;
    bool has_long_offsets_ = false;
    ByteReader offsets_;
    ByteReader data_;
};

}  // namespace cubist
