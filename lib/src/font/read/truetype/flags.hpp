#pragma once

// The flags of the `glyf` table.
namespace cubist {

namespace point_flag {
inline constexpr unsigned on_curve = 0x01;
inline constexpr unsigned short_x = 0x02;
inline constexpr unsigned short_y = 0x04;
inline constexpr unsigned repeats = 0x08;
/// With a short step, that it is positive; without, that there is no step.
inline constexpr unsigned same_or_positive_x = 0x10;
inline constexpr unsigned same_or_positive_y = 0x20;
/// On the first point: contours overlap.
inline constexpr unsigned overlaps = 0x40;
inline constexpr unsigned cubic = 0x80;
}  // namespace point_flag

namespace component_flag {
inline constexpr unsigned has_long_arguments = 0x0001;
/// Without it, the arguments number two points that are to meet.
inline constexpr unsigned has_offset = 0x0002;
inline constexpr unsigned rounds_offset = 0x0004;  ///< To whole pixels, where the glyph is hinted.
inline constexpr unsigned has_scale = 0x0008;
inline constexpr unsigned more_follow = 0x0020;
inline constexpr unsigned has_two_scales = 0x0040;
inline constexpr unsigned has_matrix = 0x0080;
inline constexpr unsigned has_instructions = 0x0100;
inline constexpr unsigned lends_metrics = 0x0200;
inline constexpr unsigned overlaps = 0x0400;
inline constexpr unsigned scaled_offset = 0x0800;
inline constexpr unsigned unscaled_offset = 0x1000;
}  // namespace component_flag

}  // namespace cubist
