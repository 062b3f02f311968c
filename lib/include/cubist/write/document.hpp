#pragma once

#include "cubist/svg/document.hpp"

#include <string>

namespace cubist::svg {

/// The document as SVG in UTF-8. It is in the normal form if `normalise` made it.
[[nodiscard]] std::string to_svg(const Document& document);

/// Its `outlines`, as one JSON object.
[[nodiscard]] std::string to_json(const Document& document);

}  // namespace cubist::svg
