#pragma once

#include "cubist/picture/paint.hpp"
#include "write/print/pdf_file.hpp"

namespace cubist::pdf {

/// PDF shades colour and opacity apart.
enum class Shaded { colour, opacity };

/// In the gradient's own space, where it has to cover `area`. Its colours must not be the current
/// one.
[[nodiscard]] Object add_shading(File& file, const picture::Gradient& gradient, Shaded what,
                                 const Box& area);

// Between sRGB and linear light, each from 0 to 1.
[[nodiscard]] double to_linear_light(double value);

}  // namespace cubist::pdf
