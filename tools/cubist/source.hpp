#pragma once

#include "console.hpp"
#include "cubist/font/font.hpp"
#include "cubist/svg/document.hpp"

#include <string>
#include <variant>

namespace cubist::tool {

using Source = std::variant<Font, svg::Document, Path>;

/// Works out what an argument is: a font, an SVG document or a file of path data by its content,
/// or else path data itself.
[[nodiscard]] Source open_source(const std::string& argument, const FontOptions& options,
                                 Console& console);

}  // namespace cubist::tool
