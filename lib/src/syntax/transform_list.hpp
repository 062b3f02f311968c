#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/affine.hpp"
#include "syntax/length.hpp"

#include <optional>
#include <string_view>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Reads the CSS `transform` property, which unlike the attribute has units and more functions.
/// Percentages are of `reference`, a width and a height.
[[nodiscard]] std::optional<Affine> parse_css_transform(std::string_view text,
                                                        const UnitSizes& sizes, Point reference);

}  // namespace cubist
CUBIST_EXPORT_END
