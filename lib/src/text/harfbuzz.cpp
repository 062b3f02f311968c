#include "cubist/text/harfbuzz.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "font/face.hpp"

#include <algorithm>
#include <array>

namespace cubist {
namespace {

Point scale_of(hb_font_t* font) {
    int x = 0;
    int y = 0;
    hb_font_get_scale(font, &x, &y);
    if (x == 0 || y == 0) throw Error("the HarfBuzz font has a scale of zero");
    return {static_cast<double>(x), static_cast<double>(y)};
}

/// The scale in y is the em. Its sign only says which way the host's y points.
Synthesis synthesis_of(hb_font_t* font) {
    const Point scale = scale_of(font);
    const double stretch = scale.x / std::abs(scale.y);
    Synthesis synthesis{
        {stretch, 0, stretch * static_cast<double>(hb_font_get_synthetic_slant(font)), 1}};
#if HB_VERSION_ATLEAST(7, 0, 0)
    float x = 0;
    float y = 0;
    hb_bool_t in_place = 0;
    hb_font_get_synthetic_bold(font, &x, &y, &in_place);
    const double em = hb_face_get_upem(hb_font_get_face(font));
    synthesis.growth =
        em * Point{std::abs(stretch) * static_cast<double>(x), static_cast<double>(y)};
    synthesis.grows_in_place = in_place != 0 && synthesis.growth != Point{};
#endif
    return synthesis;
}

/// Judged by a few small tables, since a host may ask for each word.
bool is_same_face(hb_face_t* shaper, const FontFace& face) {
    const unsigned glyph_count = hb_face_get_glyph_count(shaper);
    if (glyph_count != 0 && glyph_count != face.info().glyph_count) return false;
    return face.sfnt() == nullptr ||
           std::ranges::all_of(std::array{"name", "hhea", "OS/2"}, [&](const char* tag) {
               const Blob table(hb_face_reference_table(shaper, hb_tag_from_string(tag, -1)));
               return bytes_of(table).empty() || bytes_of(table) == face.sfnt()->table(tag).rest();
           });
}

bool is_same_location(hb_font_t* shaper, const FontFace& face) {
    constexpr int rounding = 2;  // In 1/16384 of half an axis.
    const auto coordinates_of = [&](hb_font_t* font) {
        unsigned count = 0;
        const int* const values = hb_font_get_var_coords_normalized(font, &count);
        std::vector<int> all(values, values + count);
        all.resize(face.info().axes.size());
        return all;
    };
    return face.info().axes.empty() || face.sfnt() == nullptr ||
           std::ranges::equal(coordinates_of(shaper), coordinates_of(face.harfbuzz().font()),
                              [](int a, int b) { return std::abs(a - b) <= rounding; });
}

}  // namespace

Font font_from(hb_font_t* font) {
    hb_face_t* const face = hb_font_get_face(font);
    Blob bytes(hb_face_reference_blob(face));
    if (bytes_of(bytes).empty())
        throw Error("the HarfBuzz face has no bytes of its own; open the font with Font::open");
    FontOptions options{.face_index = hb_face_get_index(face) & 0xFFFF};
    const std::vector<Axis> axes = HarfBuzzFace(bytes, options.face_index).axes();
    unsigned count = 0;
    const float* const values = hb_font_get_var_coords_design(font, &count);
    for (std::size_t i = 0; i < count && i < axes.size(); ++i)
        options.variations.push_back({axes[i].tag, static_cast<double>(values[i])});
    return FontFace::open(std::move(bytes), {}, options, nullptr, synthesis_of(font));
}

Layout layout_from(hb_buffer_t* buffer, hb_font_t* shaper, const Font& font) {
    unsigned count = hb_buffer_get_length(buffer);
    if (count != 0 && hb_buffer_get_content_type(buffer) != HB_BUFFER_CONTENT_TYPE_GLYPHS)
        throw Error("the buffer has not been shaped");
    if (!is_same_face(hb_font_get_face(shaper), FontFace::of(font)))
        throw Error("the font is not the one that shaped the buffer");
    if (!is_same_location(shaper, FontFace::of(font)))
        throw Error("the font is not at the location where the buffer was shaped");
    const double y_scale = scale_of(shaper).y;

    const hb_glyph_info_t* const infos = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t* const positions = hb_buffer_get_glyph_positions(buffer, nullptr);
    const auto point = [&](hb_position_t x, hb_position_t y) {
        return Point{static_cast<double>(x), static_cast<double>(y_scale < 0 ? -y : y)};
    };
    Layout layout{{font}, std::abs(y_scale)};
    layout.is_vertical = HB_DIRECTION_IS_VERTICAL(hb_buffer_get_direction(buffer));
    Point pen;
    for (unsigned i = 0; i < count; ++i) {
        const Point advance = point(positions[i].x_advance, positions[i].y_advance);
        layout.placements.push_back({infos[i].codepoint,
                                     pen + point(positions[i].x_offset, positions[i].y_offset),
                                     infos[i].cluster, 0, advance.x - advance.y});
        pen = pen + advance;
    }
    return layout;
}

Layout layout_from(hb_buffer_t* buffer, hb_font_t* shaper, const Font& font, std::string_view text,
                   double font_size) {
    if (!(font_size > 0) || !std::isfinite(font_size))
        throw Error("the font size must be positive");
    Layout layout = layout_from(buffer, shaper, font);
    const auto is_cluster_start = [&](std::size_t byte) {
        return byte < text.size() && starts_character(text[byte]);
    };
    for (Placement& glyph : layout.placements) {
        if (!text.empty() && !is_cluster_start(glyph.cluster))
            throw Error(concat("cluster ", glyph.cluster,
                               " is not the first byte of a character of the text"));
        glyph.position = font_size * glyph.position / layout.font_size;
        glyph.advance = font_size * glyph.advance / layout.font_size;
    }
    layout.font_size = font_size;
    layout.text = text;
    return layout;
}

}  // namespace cubist
