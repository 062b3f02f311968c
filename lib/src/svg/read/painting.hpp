#pragma once

#include "svg/read/reader.hpp"

namespace cubist::svg {

/// `extent` is needed only where the style refers to a gradient or a pattern.
[[nodiscard]] Painting painting_of(Reader& reader, const XmlElement& element, const Scope& scope,
                                   const Extent& extent);
[[nodiscard]] StrokeStyle stroke_style_of(const Style& style, const Viewport& viewport);
/// Fills in an empty item, and returns whether the shape draws anything.
[[nodiscard]] bool draw_shape(Reader& reader, const XmlElement& element, const Scope& scope,
                              Item& item);

}  // namespace cubist::svg
