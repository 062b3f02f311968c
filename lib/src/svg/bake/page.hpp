#pragma once

#include "cubist/svg/document.hpp"

namespace cubist::svg {

inline constexpr double millimetres_a_pixel = 25.4 / 96;

/// The size of a pixel in the units of the canvas. It is 1 if the document does not state its size.
[[nodiscard]] double pixel_of(const Document& document);

/// How the page stretches the canvas, scaled so that no length grows. Mostly the identity.
[[nodiscard]] Affine stretch_of(const Document& document);

/// What the document's page shows of a canvas: all of it, and margins if their proportions differ.
[[nodiscard]] Box shown_of(const Box& canvas, const Document& document);

/// Beyond this, the page hides all ink. Nothing if ink may overflow, or the page has no known size.
[[nodiscard]] std::optional<Box> edge_of_page(const Document& document);

}  // namespace cubist::svg
