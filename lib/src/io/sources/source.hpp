#pragma once

#include "font/ufo/ufo.hpp"

#include <string_view>

namespace cubist {

/// By how it starts. Blank text is an empty path.
[[nodiscard]] bool looks_like_path_data(std::string_view text);

/// The `XmlParser` for the files of a UFO, and for a designspace.
void parse_ufo_file(std::string bytes, const Limits& limits, Warnings& warnings, const XmlUse& use,
                    DecodedText* text);

}  // namespace cubist
