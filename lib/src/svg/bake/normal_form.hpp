#pragma once

#include "cubist/svg/document.hpp"

namespace cubist::svg {

/// All of `normalise` but the seal.
[[nodiscard]] Document normal_form(Document document, const NormaliseOptions& options,
                                   Warnings* warnings);

}  // namespace cubist::svg
