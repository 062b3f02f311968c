#pragma once

#include "support/geometry.hpp"

/// A path as editors and minifiers leave it: lines and cubics, rounded to two or three decimals.
/// Some handles lie a rounding error from their node, some corners close in to a tangent, and some
/// contours are there twice, from another start.
Path worn(const Path& path, Random& random);

/// With each contour closed, as filling takes it.
Path closed(const Path& path);
