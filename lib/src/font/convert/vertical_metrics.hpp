#pragma once

#include "font/face.hpp"

namespace cubist::convert {

struct VerticalMetrics {
    double advance = 0;
    double origin = 0;  ///< Its y.
};

/// At the font's location. The font must have a `vmtx` table.
[[nodiscard]] VerticalMetrics vertical_metrics(const FontFace& face, GlyphId id);

}  // namespace cubist::convert
