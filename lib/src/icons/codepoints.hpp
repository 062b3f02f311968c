#pragma once

#include "cubist/icons/icons.hpp"

// Which characters lead to an icon.
namespace cubist::icons {

inline constexpr char32_t emoji_selector = 0xFE0F;

/// By the icon's name.
using Spellings = std::map<std::string, std::u32string>;

/// The emoji that names such as "1f469-200d-1f4bb" spell, without `emoji_selector`. A name such as
/// "2764" could be a plain word, so none counts unless one starts from U+1F000 on.
[[nodiscard]] Spellings emoji_named(std::span<const std::string> names);

/// Adds a code point for each name that lacks one: its emoji, or else the lowest private one that
/// is free. Throws if one is not valid, or if two of the names have the same.
[[nodiscard]] Codepoints completed(Codepoints known, std::span<const std::string> names,
                                   const Spellings& emoji);

}  // namespace cubist::icons
