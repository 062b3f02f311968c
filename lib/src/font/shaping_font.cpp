#include "font/shaping_font.hpp"

#include "cubist/path/measure.hpp"
#include "font/face.hpp"

#include <cmath>

namespace cubist {
namespace {

const FontFace& face_of(void* data) {
    return *static_cast<const FontFace*>(data);
}

int em_of(hb_font_t* font) {
    int em = 0;
    hb_font_get_scale(font, &em, nullptr);
    return em;
}

hb_bool_t find_glyph(hb_font_t* /*font*/, void* face, hb_codepoint_t character, hb_codepoint_t* id,
                     void* /*unused*/) {
    *id = face_of(face).characters().find(character).value_or(0);
    return *id != 0 ? 1 : 0;
}

hb_position_t advance(hb_font_t* font, void* data, hb_codepoint_t id, void* /*unused*/) {
    constexpr double widest = 0xFFFF;
    const FontFace& face = face_of(data);
    try {
        const double scale = em_of(font) / face.info().metrics.units_per_em;
        return static_cast<hb_position_t>(
            std::lround(scale * std::clamp(face.advance(id), -widest, widest)));
    } catch (const std::exception&) {
        return 0;  // No exception may cross HarfBuzz. Damage is reported when the glyph is drawn.
    }
}

/// HarfBuzz places marks by these where the font has no rules for them.
hb_bool_t extents_of_drawn(hb_font_t* /*font*/, void* data, hb_codepoint_t id,
                           hb_glyph_extents_t* extents, void* /*unused*/) {
    const std::span<const DrawnGlyph> glyphs = face_of(data).drawn();
    const Box box = id < glyphs.size() ? bounds(glyphs[id].outline) : Box{};
    const auto units = [](double value) { return static_cast<hb_position_t>(std::lround(value)); };
    *extents = {};
    if (!box.empty())
        *extents = {units(box.min.x), units(box.max.y), units(box.width()), -units(box.height())};
    return 1;
}

/// Without vertical metrics, HarfBuzz's own fallback would set a column upwards.
hb_position_t em_downwards(hb_font_t* font, void* /*face*/, hb_codepoint_t /*id*/,
                           void* /*unused*/) {
    return -em_of(font);
}

hb_font_t* font_without_tables(double units_per_em) {
    constexpr double fineness = 1000;  // HarfBuzz counts in whole numbers, and Type 1 does not.
    const Owned<hb_face_t, hb_face_destroy> face(hb_face_builder_create());
    hb_face_set_upem(face.get(), static_cast<unsigned>(units_per_em));
    hb_font_t* const font = hb_font_create(face.get());
    const auto scale = static_cast<int>(fineness * units_per_em);
    hb_font_set_scale(font, scale, scale);
    return font;
}

}  // namespace

Owned<hb_font_t, hb_font_destroy> make_shaping_font(const FontFace& face) {
    static_cast<void>(face.characters());  // Read now, where it may throw.
    const Owned<hb_font_funcs_t, hb_font_funcs_destroy> callbacks(hb_font_funcs_create());
    hb_font_funcs_set_nominal_glyph_func(callbacks.get(), find_glyph, nullptr, nullptr);
    hb_font_funcs_set_glyph_h_advance_func(callbacks.get(), advance, nullptr, nullptr);
    if (!face.drawn().empty())
        hb_font_funcs_set_glyph_extents_func(callbacks.get(), extents_of_drawn, nullptr, nullptr);
    if (face.sfnt() == nullptr)
        hb_font_funcs_set_glyph_v_advance_func(callbacks.get(), em_downwards, nullptr, nullptr);
    Owned<hb_font_t, hb_font_destroy> font(
        face.sfnt() != nullptr ? hb_font_create_sub_font(face.harfbuzz().font())
                               : font_without_tables(face.info().metrics.units_per_em));
    hb_font_set_funcs(font.get(), callbacks.get(), const_cast<FontFace*>(&face), nullptr);
    return font;
}

}  // namespace cubist
