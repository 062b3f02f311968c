#pragma once

#include "cubist/path/path.hpp"
#include "svg/xml/xml.hpp"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace cubist::convert {

/// One glyph of a UFO.
struct Glif {
    Path outline;  ///< With its components resolved.
    double advance = 0;
    double vertical_advance = 0;
    std::optional<double> vertical_origin;
    std::vector<char32_t> codepoints;
};

/// The outline of the glyph that a component names.
using BaseOutline = std::function<const Path&(const std::string& name)>;

[[nodiscard]] Glif read_glif(const svg::XmlElement& root, const BaseOutline& outline_of,
                             Warnings& warnings);

}  // namespace cubist::convert
