#pragma once

#include "cubist/convert/convert.hpp"
#include "font/face.hpp"

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace cubist::convert {

/// By tag.
using Tables = std::map<std::string, std::string>;

/// A glyph that is ready for its table.
struct PackedGlyph {
    std::string name;
    double advance = 0;
    Box box;  ///< In whole units.
    /// For TrueType, the glyph's data. For CFF, each contour's move and then the rest of it.
    std::vector<std::string> parts;
    std::size_t points = 0;
    std::size_t contours = 0;
};

/// What is known of a font beside its glyphs.
struct Description {
    FontMetrics metrics;
    FontFacts facts;
    std::vector<std::pair<char32_t, GlyphId>> characters;  ///< Ascending.
};

/// Throws if an outline does not fit 16 bits. Returns the box in whole units.
[[nodiscard]] Box checked_box(const Box& box);

// cff.cpp. Coordinates are rounded to 1/65536.
[[nodiscard]] PackedGlyph pack_cff(const Path& cubics);
void add_cff(Tables& tables, std::span<const PackedGlyph> glyphs, const Description& font);

// truetype.cpp
[[nodiscard]] PackedGlyph pack_truetype(const Path& quadratics);
void add_truetype(Tables& tables, std::span<const PackedGlyph> glyphs);

// tables.cpp
/// Those that OpenType requires and the source did not have.
void add_missing_tables(Tables& tables, std::span<const PackedGlyph> glyphs,
                        const Description& font);
/// `hmtx`, and the extents in `head` and `hhea`.
void update_metrics(Tables& tables, std::span<const PackedGlyph> glyphs);
/// `vmtx` and the extents in `vhea`, keeping each glyph's vertical origin.
void update_vertical_metrics(Tables& tables, std::span<const PackedGlyph> glyphs,
                             hb_font_t* source);
/// Rewrites the names that say which style a font is, and keeps the rest.
void update_names(Tables& tables, const FontFacts& facts);
[[nodiscard]] std::string assemble(const Tables& tables);

// instance.cpp
/// Gives a variable font's names, metrics and layout the values of its location. Returns what
/// varies there but keeps its default.
[[nodiscard]] std::vector<std::string> make_static(Tables& tables, const Font& font,
                                                   const FontFacts& facts);

// outlines.cpp
/// The font's description, with the style named after its location if it is variable.
[[nodiscard]] Description describe(const Font& font);
/// Gives a font the names that OpenType requires, where it lacks them.
void complete_names(FontFacts& facts);
/// Converts each glyph, turned to the flavour's direction, and passes it to `use` on any thread.
[[nodiscard]] ConversionReport convert_outlines(const Font& font, Flavour flavour,
                                                const ConvertOptions& options, Warnings* warnings,
                                                const std::function<void(const Glyph&)>& use);
/// Of the characters and the length that PostScript allows.
[[nodiscard]] std::string postscript_name(std::string_view name);
/// The same, and distinct.
[[nodiscard]] std::vector<std::string> postscript_names(std::span<const PackedGlyph> glyphs);

}  // namespace cubist::convert
