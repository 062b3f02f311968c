#pragma once

#include "font/face.hpp"

namespace cubist::convert {

/// All that a binary font holds inside its tables, dictionaries and wrapping, and that neither its
/// source takes nor a list here names as meaningless.
[[nodiscard]] std::vector<Unplaced> unplaced_in(const FontFace& face);

}  // namespace cubist::convert
