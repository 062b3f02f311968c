#pragma once

#include <string_view>

namespace cubist {

/// With a compression that is many times as fast as that of `to_woff2`, and a little weaker.
[[nodiscard]] std::size_t quick_woff2_size(std::string_view opentype);

}  // namespace cubist
