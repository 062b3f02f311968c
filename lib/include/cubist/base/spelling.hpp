#pragma once

#include "cubist/base/export.hpp"

#include <span>
#include <string>
#include <string_view>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// The end of a message, "; did you mean 'word'?", if one of `words` is a slip or two away from
/// `typed` or starts with it. Otherwise nothing. Case and leading hyphens do not count.
[[nodiscard]] std::string suggestion(std::string_view typed, std::span<const std::string> words);

}  // namespace cubist
CUBIST_EXPORT_END
