#pragma once

#include "cubist/inspect/compare.hpp"

namespace cubist {

[[nodiscard]] Comparison compare_fonts(const Font& first, const Font& second,
                                       const CompareOptions& options);

}  // namespace cubist
