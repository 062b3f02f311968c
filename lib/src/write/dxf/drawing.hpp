#pragma once

#include "cubist/picture/picture.hpp"
#include "write/dxf/file.hpp"

namespace cubist::dxf {

/// `map` leads from the canvas to the drawing.
[[nodiscard]] std::string drawing_of(const picture::Picture& picture, const Affine& map, Unit unit,
                                     Warnings* warnings);

}  // namespace cubist::dxf
