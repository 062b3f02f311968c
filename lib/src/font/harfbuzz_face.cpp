#include "font/harfbuzz_face.hpp"

#include "base/text.hpp"
#include "font/sfnt.hpp"

#include <hb-ot.h>

#include <array>
#include <limits>
#include <new>

namespace cubist {
namespace {

Point point(float x, float y) {
    return {static_cast<double>(x), static_cast<double>(y)};
}

template <class Drawer>
void draw_with(hb_font_t* font, GlyphId id, hb_draw_funcs_t* callbacks, Drawer& drawer) {
    Pen<Drawer> pen(drawer);
#if HB_VERSION_ATLEAST(7, 0, 0)
    hb_font_draw_glyph(font, id, callbacks, &pen);
#else
    hb_font_get_glyph_shape(font, id, callbacks, &pen);
#endif
    pen.finish();
}

template <class Drawer>
hb_draw_funcs_t* make_callbacks() {
    static constexpr auto pen_of = [](void* data) -> Pen<Drawer>& {
        return *static_cast<Pen<Drawer>*>(data);
    };
    using Funcs = hb_draw_funcs_t;
    using State = hb_draw_state_t;
    Funcs* const callbacks = hb_draw_funcs_create();
    hb_draw_funcs_set_move_to_func(
        callbacks,
        [](Funcs*, void* pen, State*, float x, float y, void*) {
            pen_of(pen).move_to(point(x, y));
        },
        nullptr, nullptr);
    hb_draw_funcs_set_line_to_func(
        callbacks,
        [](Funcs*, void* pen, State*, float x, float y, void*) {
            pen_of(pen).line_to(point(x, y));
        },
        nullptr, nullptr);
    hb_draw_funcs_set_quadratic_to_func(
        callbacks,
        [](Funcs*, void* pen, State*, float x1, float y1, float x, float y, void*) {
            pen_of(pen).quadratic_to(point(x1, y1), point(x, y));
        },
        nullptr, nullptr);
    hb_draw_funcs_set_cubic_to_func(
        callbacks,
        [](Funcs*, void* pen, State*, float x1, float y1, float x2, float y2, float x, float y,
           void*) { pen_of(pen).cubic_to(point(x1, y1), point(x2, y2), point(x, y)); },
        nullptr, nullptr);
    hb_draw_funcs_make_immutable(callbacks);
    return callbacks;
}

}  // namespace

Blob copy_to_blob(std::string_view bytes) {
    if (bytes.size() > static_cast<std::size_t>(std::numeric_limits<int>::max()))
        throw Error("a font cannot be larger than 2 GiB");
    Blob blob(hb_blob_create_or_fail(bytes.data(), static_cast<unsigned>(bytes.size()),
                                     HB_MEMORY_MODE_DUPLICATE, nullptr, nullptr));
    if (!blob) throw std::bad_alloc();
    return blob;
}

std::string_view bytes_of(const Blob& blob) {
    unsigned size = 0;
    const char* const data = hb_blob_get_data(blob.get(), &size);
    return {data, size};
}

HarfBuzzFace::HarfBuzzFace(hb_face_t* face)
    : face_(face), font_(hb_font_create(face)), path_callbacks_(make_callbacks<PathDrawer>()),
      sink_callbacks_(make_callbacks<SinkDrawer>()) {}

HarfBuzzFace HarfBuzzFace::from_sfnt(const Blob& sfnt, std::size_t face_index) {
    return HarfBuzzFace(hb_face_create(sfnt.get(), static_cast<unsigned>(face_index)));
}

HarfBuzzFace HarfBuzzFace::from_bare_cff(const Blob& cff, const FontInfo& info) {
    hb_face_t* const face = hb_face_builder_create();
    hb_face_builder_add_table(face, HB_TAG('C', 'F', 'F', ' '), cff.get());
    hb_face_set_glyph_count(face, static_cast<unsigned>(info.glyph_count));
    hb_face_set_upem(face, static_cast<unsigned>(info.metrics.units_per_em));
    return HarfBuzzFace(face);
}

std::string HarfBuzzFace::name(unsigned id) const {
    unsigned size = hb_ot_name_get_utf8(face_.get(), id, HB_LANGUAGE_INVALID, nullptr, nullptr) + 1;
    std::string text(size, '\0');
    hb_ot_name_get_utf8(face_.get(), id, HB_LANGUAGE_INVALID, &size, text.data());
    return text.substr(0, size);
}

std::vector<Axis> HarfBuzzFace::axes() const {
    unsigned count = hb_ot_var_get_axis_count(face_.get());
    std::vector<hb_ot_var_axis_info_t> infos(count);
    hb_ot_var_get_axis_infos(face_.get(), 0, &count, infos.data());
    std::vector<Axis> axes;
    for (const hb_ot_var_axis_info_t& info : infos) {
        std::array<char, 4> tag{};
        hb_tag_to_string(info.tag, tag.data());
        axes.push_back(
            {std::string(trim({tag.data(), tag.size()})), static_cast<double>(info.min_value),
             static_cast<double>(info.default_value), static_cast<double>(info.max_value)});
    }
    return axes;
}

std::vector<NamedInstance> HarfBuzzFace::instances() const {
    const std::vector<Axis> all_axes = axes();
    std::vector<NamedInstance> instances(hb_ot_var_get_named_instance_count(face_.get()));
    for (unsigned i = 0; i < instances.size(); ++i) {
        instances[i].name = name(hb_ot_var_named_instance_get_subfamily_name_id(face_.get(), i));
        std::vector<float> values(all_axes.size());
        auto size = static_cast<unsigned>(values.size());
        hb_ot_var_named_instance_get_design_coords(face_.get(), i, &size, values.data());
        for (std::size_t axis = 0; axis < size; ++axis)
            instances[i].location.push_back(
                {all_axes[axis].tag, static_cast<double>(values[axis])});
    }
    return instances;
}

void HarfBuzzFace::set_location(std::span<const Variation> location) {
    std::vector<float> values;
    for (const Variation& variation : location)
        values.push_back(static_cast<float>(variation.value));
    hb_font_set_var_coords_design(font_.get(), values.data(), static_cast<unsigned>(values.size()));
}

double HarfBuzzFace::advance(GlyphId id) const {
    return hb_font_get_glyph_h_advance(font_.get(), id);
}

void HarfBuzzFace::draw(GlyphId id, PathDrawer& drawer) const {
    draw_with(font_.get(), id, path_callbacks_.get(), drawer);
}

void HarfBuzzFace::draw(GlyphId id, SinkDrawer& drawer) const {
    draw_with(font_.get(), id, sink_callbacks_.get(), drawer);
}

Blob HarfBuzzFace::table(const char* tag) const {
    return Blob(hb_face_reference_table(face_.get(), hb_tag_from_string(tag, 4)));
}

std::vector<Layer> HarfBuzzFace::layers(GlyphId id) const {
    unsigned count = hb_ot_color_glyph_get_layers(face_.get(), id, 0, nullptr, nullptr);
    std::vector<hb_ot_color_layer_t> found(count);
    hb_ot_color_glyph_get_layers(face_.get(), id, 0, &count, found.data());
    std::vector<Layer> layers;
    for (const hb_ot_color_layer_t& layer : found) {
        hb_color_t bgra = 0;
        unsigned one = 1;
        hb_ot_color_palette_get_colors(face_.get(), 0, layer.color_index, &one, &bgra);
        const auto byte = [bgra](int shift) { return static_cast<std::uint8_t>(bgra >> shift); };
        layers.push_back(
            {layer.glyph,
             one == 1 ? std::optional(Tint{byte(8), byte(16), byte(24), byte(0)}) : std::nullopt});
    }
    return layers;
}

bool HarfBuzzFace::has_other_colours() const {
    using namespace std::string_view_literals;
    return hb_ot_color_has_png(face_.get()) != 0 || hb_ot_color_has_svg(face_.get()) != 0 ||
           bytes_of(table("COLR")).starts_with("\0\1"sv);
}

hb_font_t* make_plain_font(PlainMetrics metrics, const FontInfo& info) {
    constexpr double fineness = 1000;  // HarfBuzz counts in whole numbers, and Type 1 does not.
    const Owned<hb_face_t, hb_face_destroy> face(hb_face_builder_create());
    hb_face_set_upem(face.get(), static_cast<unsigned>(info.metrics.units_per_em));
    const Owned<hb_font_funcs_t, hb_font_funcs_destroy> callbacks(hb_font_funcs_create());
    hb_font_funcs_set_nominal_glyph_func(
        callbacks.get(),
        [](hb_font_t*, void* data, hb_codepoint_t character, hb_codepoint_t* id,
           void*) -> hb_bool_t {
            const auto& table = static_cast<PlainMetrics*>(data)->characters;
            const auto found =
                std::ranges::lower_bound(table, std::pair<char32_t, GlyphId>(character, 0));
            if (found == table.end() || found->first != character) return 0;
            *id = found->second;
            return 1;
        },
        nullptr, nullptr);
    hb_font_funcs_set_glyph_h_advance_func(
        callbacks.get(),
        [](hb_font_t*, void* data, hb_codepoint_t id, void*) {
            const std::vector<double>& advances = static_cast<PlainMetrics*>(data)->advances;
            const double advance = id < advances.size() ? advances[id] : 0;
            return static_cast<hb_position_t>(
                std::lround(fineness * std::clamp(advance, -65535.0, 65535.0)));
        },
        nullptr, nullptr);
    // HarfBuzz's own fallback would set a column upwards.
    hb_font_funcs_set_glyph_v_advance_func(
        callbacks.get(),
        [](hb_font_t* font, void*, hb_codepoint_t, void*) {
            int em = 0;
            hb_font_get_scale(font, nullptr, &em);
            return -em;
        },
        nullptr, nullptr);
    auto owned = std::make_unique<PlainMetrics>(std::move(metrics));
    hb_font_t* const font = hb_font_create(face.get());
    const auto scale = static_cast<int>(fineness * info.metrics.units_per_em);
    hb_font_set_scale(font, scale, scale);
    hb_font_set_funcs(font, callbacks.get(), owned.release(),
                      [](void* data) { delete static_cast<PlainMetrics*>(data); });
    return font;
}

bool HarfBuzzFace::is_located(GlyphId id) const {
    const Blob loca = table("loca");
    return bytes_of(loca).empty() || cubist::is_located(bytes_of(table("head")), bytes_of(loca),
                                                        bytes_of(table("glyf")).size(), id);
}

}  // namespace cubist
