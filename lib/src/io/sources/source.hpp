#pragma once

#include <string_view>

namespace cubist {

/// By how it starts. Blank text is an empty path.
[[nodiscard]] bool looks_like_path_data(std::string_view text);

}  // namespace cubist
