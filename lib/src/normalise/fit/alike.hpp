#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <optional>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A bound within `limit` for outlines such as a glyph and its conversion: their closed contours
/// come in one order, and run side by side, all forwards or all backwards. Beyond the bound from
/// their edges, they then fill the same too. Nothing proves nothing.
[[nodiscard]] std::optional<double> prove_alike(const Path& first, const Path& second,
                                                double limit);

}  // namespace cubist
CUBIST_EXPORT_END
