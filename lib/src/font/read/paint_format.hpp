#pragma once

#include <cstddef>

namespace cubist {

/// The paints of COLRv1. Each that can vary is followed by its variable form.
enum class PaintFormat {
    layers = 1,
    solid = 2,
    linear = 4,
    radial = 6,
    sweep = 8,
    glyph = 10,
    colour_glyph = 11,
    transform = 12,
    translate = 14,
    scale = 16,
    scale_about = 18,
    uniform_scale = 20,
    uniform_scale_about = 22,
    rotate = 24,
    rotate_about = 26,
    skew = 28,
    skew_about = 30,
    composite = 32
};

/// Readers follow paints no deeper than this.
inline constexpr std::size_t deepest_paint = 64;

}  // namespace cubist
