#pragma once

#include "cubist/convert/convert.hpp"

#include <functional>
#include <span>

// The glyphs of a font, on their way to another.
namespace cubist::convert {

/// An instance of a variable font always loses its overlaps.
[[nodiscard]] bool removes_overlaps(const Font& font, const ConvertOptions& options);

struct ConvertedGlyph {
    Glyph glyph;
    std::size_t position = 0;  ///< Among the glyphs that were asked for.
    bool has_overlaps = false;
    bool loses_a_speck = false;  ///< Ink smaller than a unit was rounded to a point.
};

/// Converts each glyph, turned to the flavour's direction, and passes it to `use` on any thread.
[[nodiscard]] ConversionReport
convert_outlines(const Font& font, std::span<const GlyphId> ids, Flavour flavour,
                 const ConvertOptions& options, Warnings& warnings,
                 const std::function<void(const ConvertedGlyph&)>& use);

[[nodiscard]] inline std::size_t curve_count(const Path& path) {
    return path.count(Verb::quadratic) + path.count(Verb::cubic);
}

}  // namespace cubist::convert
