#pragma once

#include "cubist/base/export.hpp"
#include "cubist/picture/picture.hpp"
#include "font/source/source.hpp"

#include <memory>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Puts a font together from drawings in font units, whose contours do not overlap.
class FontBuilder {
public:
    enum class Sharing { with_equals, none };
    /// Which feature joins the characters: one that is always on, or one that can be turned off.
    enum class Joining { composition, ligature };

    /// With the font's names and metrics.
    explicit FontBuilder(Description description);
    ~FontBuilder();

    /// `colours` are filled shapes without transforms, or null. Throws if the font is full, or if
    /// the format cannot hold the drawing.
    GlyphId add(DrawnGlyph glyph, const picture::Item* colours, Sharing sharing,
                Warnings& warnings);

    /// These return false, and change nothing, if the text leads to a glyph already.
    bool map(char32_t character, GlyphId glyph);
    bool join(const std::u32string& characters, GlyphId glyph, Joining joining);
    /// The character keeps its glyph where this variation selector follows it.
    void allow_selector(char32_t character, char32_t selector);

    /// A character that is only joined with others gets a blank glyph.
    [[nodiscard]] Font finish(std::string format_name);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace cubist
CUBIST_EXPORT_END
