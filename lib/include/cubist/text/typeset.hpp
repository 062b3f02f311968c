#pragma once

#include "cubist/base/export.hpp"
#include "cubist/text/layout.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A layout as normalised outlines, with y up.
struct Typeset {
    struct Placed {
        std::size_t glyph = 0;  ///< Which of `glyphs`.
        std::size_t cluster = 0;
        Point position;
        double degrees = 0;
        std::optional<Tint> colour;
    };

    std::vector<Glyph> glyphs;  ///< At the font size.
    std::vector<Placed> placements;
    double units_per_em = 0;  ///< Of the first font.
    std::string text;
};

enum class Sharing {
    glyphs,   ///< Each glyph is stored once, and its placements move and turn it.
    upright,  ///< Placements only move a glyph: each turned one is stored for itself.
    none,     ///< Each placement has an outline of its own, already in its place.
};

/// COLRv0 glyphs become their layers. Other colour glyphs get a `picture`, and a warning for those
/// who use only the outlines. If overlaps are removed, strokes outlined or the area offset, all
/// glyphs of one colour in a row become one outline, named "text". The default tolerance is 1/1000
/// of the font size.
[[nodiscard]] Typeset typeset(const Layout& layout, const NormaliseOptions& options = {},
                              Sharing sharing = Sharing::glyphs, Warnings* warnings = nullptr);
/// The same without that warning, for a caller that shows the pictures.
[[nodiscard]] Typeset typeset_in_colour(const Layout& layout, const NormaliseOptions& options = {},
                                        Sharing sharing = Sharing::glyphs,
                                        Warnings* warnings = nullptr);

}  // namespace cubist
CUBIST_EXPORT_END
