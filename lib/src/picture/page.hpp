#pragma once

#include "cubist/picture/picture.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist::picture {

inline constexpr double points_a_pixel = 0.75;

inline constexpr double millimetres_a_pixel = 25.4 / 96;

/// The size of a pixel in the units of the canvas. It is 1 if the document does not state its size.
[[nodiscard]] double pixel_of(const Picture& picture);

/// How the page stretches the canvas, scaled so that no length grows. Mostly the identity.
[[nodiscard]] Affine stretch_of(const Picture& picture);

/// What the document's page shows of a canvas: all of it, and margins if their proportions differ.
[[nodiscard]] Box shown_of(const Box& canvas, const Picture& picture);

/// Beyond this, the page hides all ink. Nothing if ink may overflow, or the page has no known size.
[[nodiscard]] std::optional<Box> edge_of_page(const Picture& picture);

/// From the canvas to the pixels of a page of `size_in_points`.
[[nodiscard]] Affine canvas_to_page(const Picture& picture);

}  // namespace cubist::picture
CUBIST_EXPORT_END
