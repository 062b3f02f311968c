#pragma once

#include "svg/xml.hpp"

#include <string>
#include <string_view>

// The property lists, and the numbers, of a UFO.
namespace cubist::convert {

inline constexpr std::string_view xml_declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

[[nodiscard]] std::string element(std::string_view name, std::string_view text);
/// A key and its value; nothing for an empty text.
[[nodiscard]] std::string entry(std::string_view key, std::string_view text);
[[nodiscard]] std::string entry(std::string_view key, double number);
/// A whole file around a "dict" or an "array".
[[nodiscard]] std::string plist(std::string_view container, std::string_view content);

/// The value that follows `key` in a property list's dictionary, or null.
[[nodiscard]] const svg::XmlElement* value_of(const svg::XmlElement& plist, std::string_view key);
/// `fallback` for an empty text. Throws, at `element`, for any other that is no number.
[[nodiscard]] double number_in(const svg::XmlElement& element, std::string_view text,
                               double fallback);

}  // namespace cubist::convert
