#pragma once

#include "convert/plist.hpp"
#include "convert/tables.hpp"

// A UFO's fontinfo.plist, in both directions.
namespace cubist::convert {

/// Changes only what the list has.
void read_font_info(const svg::XmlElement& plist, Description& font);
[[nodiscard]] std::string write_font_info(const Description& font);

}  // namespace cubist::convert
