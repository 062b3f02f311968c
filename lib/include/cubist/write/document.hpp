#pragma once

#include "cubist/base/export.hpp"
#include "cubist/svg/document.hpp"

#include <string>

CUBIST_EXPORT_BEGIN
namespace cubist::svg {

/// The document as SVG in UTF-8. It is in the normal form if `normalise` made it.
[[nodiscard]] std::string to_svg(const Document& document);

/// Its `outlines`, as one JSON object.
[[nodiscard]] std::string to_json(const Document& document);

/// Its `outlines` as path data, one a line.
[[nodiscard]] std::string to_path_lines(const Document& document);

/// The same for its `painted_outlines`, with a warning of what path data cannot say.
[[nodiscard]] std::string to_painted_path_lines(const Document& document,
                                                Warnings* warnings = nullptr);

}  // namespace cubist::svg
CUBIST_EXPORT_END
