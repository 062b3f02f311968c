#pragma once

#include "cubist/font/convert.hpp"
#include "font/source/kerning.hpp"
#include "font/ufo/folder.hpp"

#include <span>

// A UFO's groups.plist and kerning.plist. `names` has the name of each glyph.
namespace cubist::convert {

/// In whole units.
[[nodiscard]] Kerning read_kerning(const UfoFiles& ufo, std::span<const std::string> names);

/// None if there is no kerning. A group is named after its first glyph.
[[nodiscard]] std::vector<UfoFolder::File> kerning_files(const Kerning& kerning,
                                                         std::span<const std::string> names);

}  // namespace cubist::convert
