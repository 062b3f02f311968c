#pragma once

#include "cubist/font/font.hpp"

#include <string>

namespace cubist::convert {

/// A UFO's fontinfo.plist.
[[nodiscard]] std::string write_font_info(const Font& font);

}  // namespace cubist::convert
