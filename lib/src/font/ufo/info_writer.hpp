#pragma once

#include "font/face.hpp"

#include <string>

namespace cubist::convert {

/// A UFO's fontinfo.plist.
[[nodiscard]] std::string write_font_info(FontSource source, const FontFace& face);

}  // namespace cubist::convert
