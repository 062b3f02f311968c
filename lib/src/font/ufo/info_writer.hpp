#pragma once

#include "font/convert/losses.hpp"

#include <string>

namespace cubist::convert {

/// A UFO's fontinfo.plist.
[[nodiscard]] std::string write_font_info(FontSource source, const FontFace& face, Losses& losses);

}  // namespace cubist::convert
