#pragma once

#include <string>
#include <string_view>

// The little that reading arguments needs to do with text.
namespace cubist::tool {

/// Only ASCII letters change.
[[nodiscard]] std::string lower_case(std::string_view text);
/// An argument for a message: in quotes, on one line, and cut if it is long.
[[nodiscard]] std::string in_quotes(std::string_view text);

}  // namespace cubist::tool
