#pragma once

#include "cubist/text/layout.hpp"

#include <hb.h>

#include <functional>
#include <span>
#include <string_view>
#include <vector>

namespace cubist {

/// How a stretch of a line is to be shaped.
struct LineStyle {
    std::size_t end = 0;  ///< The byte of the line after it.
    std::span<const Font> fonts;
    double size = 0;
    std::vector<hb_feature_t> features{};
    hb_language_t language = nullptr;
    /// Whether a font may be used for a character. Without this, all may.
    std::function<bool(std::size_t font, char32_t)> serves{};
    bool sideways = false;
};

/// At the style's size, with y up.
struct ShapedGlyph {
    GlyphId id = 0;
    std::size_t cluster = 0;
    std::size_t style = 0;
    std::size_t font = 0;
    Point offset;
    Point advance;
    bool joins = false;  ///< It is a letter of a cursive script.
    bool lies_sideways = false;
};

struct ShapedLine {
    std::vector<ShapedGlyph> glyphs;  ///< From left to right, or from top to bottom.
    bool right_to_left = false;
};

/// Splits a line into runs of one direction, script, style and font, and shapes them.
[[nodiscard]] ShapedLine shape_line(std::string_view line, std::span<const LineStyle> styles,
                                    Direction direction, hb_script_t script, Warnings& warnings);

[[nodiscard]] bool is_mark(char32_t c);
/// Whether a character is invisible, so that a font need not have it.
[[nodiscard]] bool is_ignorable(char32_t character);

/// The glyph's layers, or the glyph itself as the only one, with a warning if it may have colours
/// that are not read.
[[nodiscard]] std::vector<Layer> layers_to_draw(const Font& font, GlyphId id, Warnings& warnings);
/// Null unless it has colours that plain layers cannot show.
[[nodiscard]] std::shared_ptr<const picture::Item> picture_to_draw(const Font& font, GlyphId id);
/// For where only outlines can go.
void warn_of_lost_picture(const Font& font, Warnings& warnings);
/// How far to the left of a column's middle the baseline of text on its side lies, in ems.
[[nodiscard]] double sideways_baseline(const Font& font);

/// Unless the same message is there already.
void warn_once(Warnings& warnings, Diagnostic warning);

/// Whether neighbouring glyphs become one outline.
[[nodiscard]] inline bool joins_glyphs(const NormaliseOptions& options) {
    return options.remove_overlaps || options.outline_strokes || options.offset != 0;
}

}  // namespace cubist
