#include "cubist/text/layout.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/path/measure.hpp"
#include "font/face.hpp"
#include "text/line.hpp"

#include <algorithm>
#include <numbers>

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

/// The end of the line that starts at `from`, and the start of the next.
std::pair<std::size_t, std::size_t> line_break(std::string_view text, std::size_t from) {
    for (std::size_t at = from; at < text.size(); ++at)
        for (const std::string_view ending : {"\r\n", "\n", "\r", "\u2028", "\u2029"})
            if (text.substr(at).starts_with(ending)) return {at, at + ending.size()};
    return {text.size(), text.size()};
}

/// Returns where the pen ends.
Point place(const ShapedLine& line, Point pen, Point spacing, std::size_t first_byte,
            Layout& layout) {
    const ShapedGlyph* previous = nullptr;
    for (const ShapedGlyph& glyph : line.glyphs) {
        if (previous != nullptr && previous->cluster != glyph.cluster &&
            !(previous->joins && glyph.joins))
            pen = pen + spacing;
        layout.placements.push_back({glyph.id, pen + glyph.offset, first_byte + glyph.cluster,
                                     glyph.font, glyph.advance.x - glyph.advance.y});
        pen = pen + glyph.advance;
        previous = &glyph;
    }
    return pen;
}

}  // namespace

Layout shape(std::span<const Font> fonts, std::string_view text, const TextOptions& options,
             Warnings* warnings) {
    if (fonts.empty()) throw Error("shaping needs a font");
    if (!is_utf8(text)) throw Error("the text is not UTF-8");
    Layout layout{{fonts.begin(), fonts.end()},
                  options.font_size.value_or(fonts[0].info().metrics.units_per_em),
                  {},
                  std::string(text)};
    const double line_height =
        options.line_height.value_or(layout.font_size * natural_line_height(fonts[0]));
    if (!(layout.font_size > 0) ||
        !std::isfinite(layout.font_size + line_height + options.letter_spacing))
        throw Error("the font size must be positive, and it and the spacings finite");

    const LineStyle style{
        text.size(), fonts, layout.font_size,
        read_features((options.letter_spacing != 0 ? "-liga,-clig," : "") + options.features),
        hb_language_from_string(options.language.c_str(), -1)};
    const hb_script_t script = script_named(options.script);
    const bool vertical = options.direction == Direction::top_to_bottom ||
                          options.direction == Direction::bottom_to_top;
    const Point forward = vertical ? Point{0, -1} : Point{1, 0};
    const Point next_line = vertical ? Point{-line_height, 0} : Point{0, -line_height};

    struct FlushRight {
        std::size_t first, last;
        double width;
    };
    std::vector<FlushRight> flush_right;
    double widest = 0;
    Warnings ignored;
    Point origin;
    for (std::size_t from = 0; from < text.size(); origin = origin + next_line) {
        const auto [end, next] = line_break(text, from);
        const ShapedLine line =
            shape_line(text.substr(from, end - from), {&style, 1}, options.direction, script,
                       warnings != nullptr ? *warnings : ignored);
        const std::size_t first = layout.placements.size();
        const double width = place(line, origin, options.letter_spacing * forward, from, layout).x;
        widest = std::max(widest, width);
        if (line.right_to_left) flush_right.push_back({first, layout.placements.size(), width});
        from = next;
    }
    for (const auto& [first, last, width] : flush_right)
        for (std::size_t i = first; i < last; ++i)
            layout.placements[i].position.x += widest - width;
    return layout;
}

Layout shape(const Font& font, std::string_view text, const TextOptions& options,
             Warnings* warnings) {
    return shape({&font, 1}, text, options, warnings);
}

Layout along(Layout layout, const Path& path, Warnings* warnings) {
    const PathRuler ruler(path);
    const std::span<Placement> all = layout.placements;
    bool overflows = false;
    for (std::size_t first = 0, last = 1; first < all.size(); first = last++) {
        while (last < all.size() && all[last].cluster == all[first].cluster)
            ++last;
        const std::span<Placement> cluster = all.subspan(first, last - first);
        const Placement& base = *std::ranges::max_element(cluster, {}, &Placement::advance);
        const double middle = base.position.x + base.advance / 2;
        const double reached = std::clamp(middle, 0.0, ruler.length());
        overflows |= middle > ruler.length();
        const Point tangent = ruler.tangent_at(reached);
        const Point anchor = ruler.point_at(reached);
        for (Placement& glyph : cluster) {
            glyph.position = anchor + (glyph.position.x - reached) * tangent +
                             glyph.position.y * perpendicular(tangent);
            glyph.degrees += std::atan2(tangent.y, tangent.x) * 180 / std::numbers::pi;
        }
    }
    if (overflows && warnings != nullptr)
        warnings->push_back({concat("the text is longer than the path's ", ruler.length(),
                                    " units, and goes straight on beyond its end")});
    return layout;
}

}  // namespace cubist
