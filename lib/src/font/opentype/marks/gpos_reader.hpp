#pragma once

#include "font/face.hpp"

namespace cubist::convert {

/// Those by which the font places marks in each script's default language. They are named after
/// where they lie. Throws for damage.
[[nodiscard]] Anchors read_anchors(const FontFace& face);

[[nodiscard]] Categories read_categories(const FontFace& face);

}  // namespace cubist::convert
