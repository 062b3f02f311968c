#include "text/paragraph.hpp"

#include "base/checkpoint.hpp"
#include "base/text.hpp"
#include "font/face.hpp"
#include "path/line_setting.hpp"
#include "text/features.hpp"

#include <algorithm>

namespace cubist {
namespace {

double natural_line_height(const Font& font) {
    hb_font_extents_t extents{};
    hb_font_get_h_extents(FontFace::of(font).shaping_font(), &extents);
    const FontMetrics& metrics = font.info().metrics;
    const double height = extents.ascender != 0
                              ? (extents.ascender - extents.descender + extents.line_gap) /
                                    FontFace::of(font).shaping_em()
                              : (metrics.ascender - metrics.descender) / metrics.units_per_em;
    return height > 0 ? height : 1.2;
}

hb_script_t script_named(const std::string& tag) {
    if (!tag.empty() && (tag.size() != 4 || !std::ranges::all_of(tag, is_letter)))
        throw Error(concat(quote(tag), " is not a script such as Latn or Arab"));
    return hb_script_from_string(tag.c_str(), -1);
}

/// Of the line ending that the text starts with, or 0.
std::size_t ending_size(std::string_view text) {
    for (const std::string_view ending : {"\r\n", "\n", "\r", "\u2028", "\u2029"})
        if (text.starts_with(ending)) return ending.size();
    return 0;
}

}  // namespace

std::vector<std::string_view> lines_of(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        std::size_t end = 0;
        while (end < text.size() && ending_size(text.substr(end)) == 0)
            ++end;
        lines.push_back(text.substr(0, end));
        text.remove_prefix(end + ending_size(text.substr(end)));
    }
    return lines;
}

Paragraph::Paragraph(std::span<const Font> fonts, const TextOptions& options, Warnings* warnings)
    : direction_(options.direction), script_(script_named(options.script)),
      letter_spacing_(options.letter_spacing) {
    if (fonts.empty()) throw Error("shaping needs a font");
    style_ = {std::string_view::npos, fonts,
              options.font_size.value_or(fonts[0].info().metrics.units_per_em),
              read_features((letter_spacing_ != 0 ? "-liga,-clig," : "") + options.features),
              hb_language_from_string(options.language.c_str(), -1)};
    style_.sideways = options.sideways;
    line_height_ = options.line_height.value_or(font_size() * natural_line_height(fonts[0]));
    if (!(font_size() > 0) || !std::isfinite(font_size() + line_height_ + letter_spacing_))
        throw Error("the font size must be positive, and it and the spacings finite");
    if (warnings != nullptr) warn_of_missing_features(style_.features, fonts, *warnings);
}

Paragraph::Extent Paragraph::add_line(std::string_view line, std::size_t first_byte, Point origin,
                                      Layout& layout, Warnings& warnings) const {
    checkpoint();
    const ShapedLine shaped = shape_line(line, {&style_, 1}, direction_, script_, warnings);
    const Point forward = is_vertical() ? Point{0, -1} : Point{1, 0};
    layout.is_vertical = is_vertical();
    Point pen = origin;
    double spacing = 0;
    for_each_cluster(std::span(shaped.glyphs), [&](std::span<const ShapedGlyph> cluster) {
        pen = pen + spacing * forward;
        for (const ShapedGlyph& glyph : cluster) {
            layout.placements.push_back({glyph.id, pen + glyph.offset, first_byte + glyph.cluster,
                                         glyph.font, glyph.advance.x - glyph.advance.y,
                                         glyph.lies_sideways ? -90.0 : 0});
            pen = pen + glyph.advance;
        }
        spacing = spacing_after(cluster[0].joins, letter_spacing_);
    });
    return {dot(pen - origin, forward), shaped.right_to_left};
}

}  // namespace cubist
