#pragma once

#include "cubist/inspect/compare.hpp"
#include "cubist/normalise/combine.hpp"

#include <optional>
#include <span>

namespace cubist {

/// Between the union of the first areas and that of the second. Its subject is left empty.
[[nodiscard]] std::optional<Comparison::Fill>
find_fill_difference(std::span<const Area> first, std::span<const Area> second, double tolerance);

}  // namespace cubist
