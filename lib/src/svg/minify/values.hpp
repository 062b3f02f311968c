#pragma once

#include "cubist/curve/affine.hpp"

#include <optional>
#include <string>
#include <string_view>

// Short spellings of the values in a document.
namespace cubist::svg::minifying {

/// The fewest characters that a browser reads as the same number. Large ones keep three decimals.
[[nodiscard]] std::string number_text(double value);

enum class Syntax { attribute, css };
/// The value of an attribute or a property. What is not understood stays.
[[nodiscard]] std::string short_value(std::string_view name, std::string_view value, Syntax syntax);

/// Nothing if the list has an error.
[[nodiscard]] std::optional<Affine> transform_in(std::string_view list);
/// Each coordinate of its translation may move by `reach`. Empty for the identity.
[[nodiscard]] std::string short_transform(std::string_view list, double reach);

[[nodiscard]] std::string short_sheet(std::string_view sheet);

[[nodiscard]] bool is_licence(std::string_view comment);

}  // namespace cubist::svg::minifying
