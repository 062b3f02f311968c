#pragma once

#include <string>
#include <string_view>
#include <vector>

// The little that reading arguments needs to do with text.
namespace cubist::tool {

/// Only ASCII letters change.
[[nodiscard]] std::string lower_case(std::string_view text);
/// An argument for a message: in quotes, on one line, and cut if it is long.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// "; did you mean 'word'?" if one of `words` is a slip or two away from `typed`, and else nothing.
[[nodiscard]] std::string suggestion(std::string_view typed, const std::vector<std::string>& words);

}  // namespace cubist::tool
