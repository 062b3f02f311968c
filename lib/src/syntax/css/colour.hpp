#pragma once

#include "cubist/picture/paint.hpp"

#include <cstdint>
#include <optional>
#include <string_view>

namespace cubist::css {

struct Rgba {
    picture::Colour colour;
    double alpha = 1;
};

/// Any colour of CSS Color 4. One beyond sRGB is clipped to it.
[[nodiscard]] std::optional<Rgba> parse_colour(std::string_view text);

/// 0xRRGGBB for a name in lower case.
[[nodiscard]] std::optional<std::uint32_t> named_colour(std::string_view name);
/// The first name of that colour. Empty if it has none.
[[nodiscard]] std::string_view name_of_colour(std::uint32_t rgb);

}  // namespace cubist::css
