#pragma once

#include <algorithm>
#include <concepts>
#include <optional>
#include <span>
#include <string>
#include <string_view>

// Small operations on ASCII text. None depends on the locale.
namespace cubist {

/// White space as SVG and CSS define it: no vertical tab.
constexpr bool is_space(char c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
}
constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr char to_lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
constexpr bool is_letter(char c) {
    return to_lower(c) >= 'a' && to_lower(c) <= 'z';
}
constexpr bool is_ascii(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}

inline std::string to_lower(std::string_view text) {
    std::string lower(text);
    for (char& c : lower)
        c = to_lower(c);
    return lower;
}

constexpr bool equal_ignoring_case(std::string_view a, std::string_view b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](char x, char y) { return to_lower(x) == to_lower(y); });
}

constexpr bool starts_ignoring_case(std::string_view text, std::string_view prefix) {
    return equal_ignoring_case(text.substr(0, prefix.size()), prefix);
}

constexpr bool is_one_of(std::string_view text, const auto&... words) {
    return ((text == words) || ...);
}

/// Whether `is_sought` holds for any byte. Without an early exit, the loop takes many at once.
constexpr bool has_byte(std::string_view text, auto is_sought) {
    unsigned char found = 0;
    for (const char c : text)
        found |= static_cast<unsigned char>(is_sought(static_cast<unsigned char>(c)));
    return found != 0;
}

constexpr std::string_view trim(std::string_view text) {
    while (!text.empty() && is_space(text.front()))
        text.remove_prefix(1);
    while (!text.empty() && is_space(text.back()))
        text.remove_suffix(1);
    return text;
}

/// The one of `words`, which spaces part, that `value` is in any letter case.
[[nodiscard]] std::optional<std::string_view> keyword(std::string_view value,
                                                      std::string_view words);

/// A user's text for a message: in quotes, on one line, and cut if it is long.
std::string quote(std::string_view text);

inline std::string_view message_part(std::string_view text) {
    return text;
}
std::string message_part(double number);  ///< Six significant digits.
std::string message_part(std::integral auto number) {
    return std::to_string(number);
}

/// Joins text and numbers into a message.
template <class... Parts>
std::string concat(const Parts&... parts) {
    std::string text;
    (text.append(message_part(parts)), ...);
    return text;
}

/// "a, b, c", with each item as `describe` gives it.
template <class Items, class Describe>
std::string list_of(const Items& items, Describe describe) {
    std::string text;
    for (const auto& item : items)
        text += concat(text.empty() ? "" : ", ", describe(item));
    return text;
}

/// "a, b, c and 9 more", for a message.
[[nodiscard]] std::string some_of(std::span<const std::string> names, std::size_t most_listed = 8);

}  // namespace cubist
