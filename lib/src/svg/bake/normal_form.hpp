#pragma once

#include "cubist/svg/document.hpp"

namespace cubist::svg {

/// All of `normalise` but the seal.
[[nodiscard]] Document normal_form(Document document, const NormaliseOptions& options,
                                   Warnings* warnings);

/// The one that the options give, or else the default, in the units of the canvas.
[[nodiscard]] double usual_tolerance(const Document& document, const NormaliseOptions& options,
                                     Warnings* warnings);

}  // namespace cubist::svg
