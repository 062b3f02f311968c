#pragma once

#include "cubist/inspect/compare.hpp"

namespace cubist {

/// At sampled locations, and with a proof for all others where there is one.
[[nodiscard]] Comparison compare_variable_fonts(const Font& first, const Font& second,
                                                const CompareOptions& options);

}  // namespace cubist
