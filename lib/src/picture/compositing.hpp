#pragma once

#include "cubist/picture/picture.hpp"

#include <array>

// What colour fonts can say and SVG and PDF cannot, in the terms that those have.
CUBIST_EXPORT_BEGIN
namespace cubist::picture {

/// Porter and Duff's operators, as COLRv1 numbers them. The blend modes follow.
namespace composite_mode {
enum : unsigned {
    clear,
    only_source,
    only_backdrop,
    source_over,
    backdrop_over,
    source_in,
    backdrop_in,
    source_out,
    backdrop_out,
    source_atop,
    backdrop_atop,
    exclusive_or,
    plus
};

/// By their names in CSS, from `plus` on.
inline constexpr auto blends = std::to_array<std::string_view>(
    {"plus-lighter", "screen", "overlay", "darken", "lighten", "color-dodge", "color-burn",
     "hard-light", "soft-light", "difference", "exclusion", "multiply", "hue", "saturation",
     "color", "luminosity"});
}  // namespace composite_mode

[[nodiscard]] Item composited(Item source, unsigned mode, Item backdrop);

/// For a gradient whose stops are in order, but may lie beyond 0 and 1.
[[nodiscard]] Paint paint_with_any_stops(Gradient gradient);

/// A gradient around a centre, as thin sectors that cover `area`. Its parameter is 0 and 1 at these
/// two angles.
[[nodiscard]] Item swept(const Gradient& line, Point centre, double start_degrees,
                         double end_degrees, const Box& area);

}  // namespace cubist::picture
CUBIST_EXPORT_END
