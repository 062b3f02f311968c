#pragma once

#include "cubist/base/limits.hpp"

#include <string>
#include <string_view>

// What WOFF and WOFF2 hold beside a font's tables, and libwoff2 1.0.2 or FreeType would lose.
namespace cubist {

struct WoffBlocks {
    std::string metadata{};  ///< XML, often with the licence.
    bool has_unreadable_metadata = false;
    bool has_private_data = false;
};

/// None for any other kind of file.
[[nodiscard]] WoffBlocks blocks_of_woff(std::string_view file, const Limits& limits);

/// Gives the glyphs of `font`, which was unpacked from `woff2`, their flags for overlaps.
void restore_overlap_flags(std::string& font, std::string_view woff2, const Limits& limits);

/// The file that libwoff2 made of `font`, with those flags and with metadata, if there is any.
[[nodiscard]] std::string completed_woff2(std::string woff2, std::string_view font,
                                          std::string_view metadata);

}  // namespace cubist
