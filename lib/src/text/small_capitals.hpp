#pragma once

#include "cubist/font/font.hpp"

#include <string>

// Small capitals for a font that has none: its capitals, at a smaller size.
namespace cubist {

inline constexpr double small_capital_scale = 0.7;

/// Which letters have to be made up.
enum class MadeUpCapitals { none, of_lower_case, of_all };

/// `features` is a list such as "smcp=1,c2sc=1".
[[nodiscard]] MadeUpCapitals capitals_to_make_up(const Font& font, std::string_view features);

[[nodiscard]] std::u32string upper_case(char32_t character);

}  // namespace cubist
