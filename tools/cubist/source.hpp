#pragma once

#include "console.hpp"
#include "cubist/work/source.hpp"

#include <string>

namespace cubist::tool {

/// Works out what an argument is: a font, an SVG document or a file of path data by its content,
/// or else path data itself. With `only_applicable`, a font that is static or single ignores the
/// options that choose a location or a face.
[[nodiscard]] Source open_source(const std::string& argument, const FontOptions& options,
                                 Console& console, bool only_applicable = false);

}  // namespace cubist::tool
