#pragma once

#include <string_view>

// A CSS property that Cubist does not apply gets a warning, unless it is known to be harmless.
namespace cubist::svg {

/// Whether it sets where the root stands in a web page. The normal form keeps those.
[[nodiscard]] bool places_the_root(std::string_view name);

/// Whether a declaration that is not applied leaves the picture in a browser as it is.
[[nodiscard]] bool is_harmless(std::string_view name, std::string_view value, bool is_on_root);

}  // namespace cubist::svg
