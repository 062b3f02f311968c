#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The outer syntax of CSS: comments, strings, brackets and declarations.
namespace cubist::css {

[[nodiscard]] std::string without_comments(std::string_view text);

/// The first of `wanted` that stands outside all strings and brackets, or the text's size.
[[nodiscard]] std::size_t find_outside(std::string_view text, std::string_view wanted,
                                       std::size_t from = 0);

/// The trimmed, non-empty parts between `separators` that stand outside strings and brackets.
[[nodiscard]] std::vector<std::string_view> split_outside(std::string_view text,
                                                          std::string_view separators);

inline constexpr std::string_view spaces = " \t\r\n\f";

[[nodiscard]] std::string_view unquoted(std::string_view text);

/// What stands between the brackets, if all of `text` is a call of the function `name`.
[[nodiscard]] std::optional<std::string_view> arguments_of(std::string_view name,
                                                           std::string_view text);

struct Declaration {
    std::string name;  ///< In lower case, unless it is a custom property.
    std::string_view value;
    bool important = false;
};

/// Reads "name: value; …". What is no declaration comes back with an empty name.
[[nodiscard]] std::vector<Declaration> parse_declarations(std::string_view text);

}  // namespace cubist::css
