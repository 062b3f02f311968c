#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cubist::css {

[[nodiscard]] std::string percent_decoded(std::string_view text);

/// The bytes of a data URL. Nothing for any other, or if its base64 is not valid.
[[nodiscard]] std::optional<std::string> data_of(std::string_view url);
[[nodiscard]] std::string data_url(std::string_view type, std::string_view bytes);

}  // namespace cubist::css
