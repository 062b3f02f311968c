#include "cubist/text/harfbuzz.hpp"

#include "font/face.hpp"

namespace cubist {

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
    return FontFace::open(std::move(bytes), {}, options, nullptr);
}

Layout layout_from(hb_buffer_t* buffer, hb_font_t* shaper, const Font& font) {
    unsigned count = hb_buffer_get_length(buffer);
    if (count != 0 && hb_buffer_get_content_type(buffer) != HB_BUFFER_CONTENT_TYPE_GLYPHS)
        throw Error("the buffer has not been shaped");
    int x_scale = 0;
    int y_scale = 0;
    hb_font_get_scale(shaper, &x_scale, &y_scale);
    if (x_scale <= 0 || std::abs(y_scale) != x_scale)
        throw Error("the HarfBuzz font must have the same scale in x and y");

    const hb_glyph_info_t* const infos = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t* const positions = hb_buffer_get_glyph_positions(buffer, nullptr);
    const auto point = [&](hb_position_t x, hb_position_t y) {
        return Point{static_cast<double>(x), static_cast<double>(y_scale < 0 ? -y : y)};
    };
    Layout layout{{font}, static_cast<double>(x_scale)};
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

}  // namespace cubist
