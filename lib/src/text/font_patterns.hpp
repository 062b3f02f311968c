#pragma once

#include "base/owned.hpp"
#include "cubist/font/font.hpp"

#include <fontconfig/fontconfig.h>

#include <string>
#include <string_view>
#include <vector>

// Fontconfig's patterns, each of which describes a font or a wish for one.
namespace cubist::fontconfig {

using Pattern = Owned<FcPattern, FcPatternDestroy>;

[[nodiscard]] const FcChar8* bytes(const std::string& text);
[[nodiscard]] std::vector<std::string> strings(const Pattern& pattern, const char* property);
/// 0 if it has none.
[[nodiscard]] int integer(const Pattern& pattern, const char* property);

/// Whatever the case, spaces and hyphens.
[[nodiscard]] bool has_name(const Pattern& font, const char* property, std::string_view name);
[[nodiscard]] bool is_generic(std::string_view family);

/// Whether Fontconfig, asked for bold or italic, found neither that nor anything like it. It may
/// then claim the style, and leave the caller to slant or embolden the glyphs.
[[nodiscard]] bool lacks_style(const Pattern& found, bool bold, bool italic);

[[nodiscard]] Font open_font(const Pattern& found, FontOptions options, Warnings* warnings);

}  // namespace cubist::fontconfig
