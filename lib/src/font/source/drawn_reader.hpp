#pragma once

#include "font/read/outline_source.hpp"
#include "font/source/source.hpp"

namespace cubist {

/// Gives the glyphs as any font's are given, with cubic curves. The result refers to them.
[[nodiscard]] OutlineSource outlines_of(std::span<const DrawnGlyph> glyphs,
                                        std::string format_name);

}  // namespace cubist
