#pragma once

#include "syntax/xml.hpp"

#include <span>
#include <string>
#include <string_view>
#include <vector>

// The property lists, and the numbers, of a UFO.
namespace cubist::convert {

inline constexpr std::string_view xml_declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

[[nodiscard]] std::string element(std::string_view name, std::string_view text);
/// A key and its value; nothing for an empty text.
[[nodiscard]] std::string entry(std::string_view key, std::string_view text);
[[nodiscard]] std::string entry(std::string_view key, double number);
[[nodiscard]] std::string entry(std::string_view key, std::span<const double> numbers);
[[nodiscard]] std::string truth_entry(std::string_view key, bool value);
[[nodiscard]] std::string names_entry(std::string_view key, std::span<const std::string> names);
/// Nothing if it has no entries.
[[nodiscard]] std::string dictionary_entry(std::string_view key, std::string_view entries);
/// A whole file around a "dict" or an "array".
[[nodiscard]] std::string plist(std::string_view container, std::string_view content);

struct PlistEntry {
    std::string key;
    const XmlElement* value;
};

/// Of a dictionary, or of a property list that holds one.
[[nodiscard]] std::vector<PlistEntry> entries_of(const XmlElement& dictionary);
/// Null if the key is missing.
[[nodiscard]] const XmlElement* value_of(const XmlElement& dictionary, std::string_view key);

/// `fallback` for an empty text. Throws, at `element`, for any other that is no number.
[[nodiscard]] double number_in(const XmlElement& element, std::string_view text, double fallback);
/// True counts as 1.
[[nodiscard]] double number_in(const XmlElement& value);
[[nodiscard]] std::vector<double> numbers_in(const XmlElement& array);

}  // namespace cubist::convert
