#pragma once

#include "cubist/svg/document.hpp"
#include "svg/bake/space.hpp"
#include "svg/bake/tool_paths.hpp"

namespace cubist::svg {

/// What the caller asked of a whole document.
struct Request {
    const NormaliseOptions& options;
    double tolerance;  ///< On the canvas: the caller's, or else the default.
    double pixel;      ///< In the units of the canvas.
    Affine stretch{};  ///< From the canvas to the proportions of the page, where an offset is even.
    const Kerf* kerf = nullptr;  ///< If the offset moves centre lines.
};

/// Bakes the transform into a shape's path and its stroke's sizes, and converts it. The stroke is
/// outlined first, then the area is offset, and then clips are cut, so that they stay in place.
/// Returns whether the offset has moved it.
bool convert(Shape& shape, const Space& space, const Request& request, Warnings& warnings);

}  // namespace cubist::svg
