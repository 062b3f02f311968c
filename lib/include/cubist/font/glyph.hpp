#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

namespace picture {
struct Item;
}

using GlyphId = std::uint32_t;

struct Glyph {
    GlyphId id = 0;
    /// The font's name for it; else "cid00042" in a CID-keyed font, and "gid42" in any other.
    std::string name;
    std::vector<char32_t> codepoints;  ///< Ascending.
    double advance = 0;
    Path outline;            ///< With y up and components resolved.
    double error_bound = 0;  ///< How far `outline` can be from the font's own.
    /// If it was asked for in colour and has any. SVG and PDF show this in place of the outline.
    std::shared_ptr<const picture::Item> picture{};
};

/// In font units.
struct FontMetrics {
    double units_per_em = 0;
    double ascender = 0;
    double descender = 0;  ///< Negative below the baseline.
};

}  // namespace cubist
CUBIST_EXPORT_END
