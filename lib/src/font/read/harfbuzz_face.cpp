#include "font/read/harfbuzz_face.hpp"

#include "base/text.hpp"

#include <hb-ot.h>

#include <array>

namespace cubist {
namespace {

/// HarfBuzz mends damage in a copy, and then frees what the blob held. So it gets a blob of its
/// own, and the bytes that our readers point into stay.
Blob view_of(const Blob& bytes) {
    return Blob(hb_blob_create_sub_blob(bytes.get(), 0, hb_blob_get_length(bytes.get())));
}

}  // namespace

HarfBuzzFace::HarfBuzzFace(const Blob& sfnt, std::size_t face_index)
    : face_(hb_face_create(view_of(sfnt).get(), static_cast<unsigned>(face_index))),
      font_(hb_font_create(face_.get())) {}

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

std::vector<NamedInstance> HarfBuzzFace::instances(const NameTable& names) const {
    const std::vector<Axis> all_axes = axes();
    std::vector<NamedInstance> instances(hb_ot_var_get_named_instance_count(face_.get()));
    for (unsigned i = 0; i < instances.size(); ++i) {
        instances[i].name =
            names.text(hb_ot_var_named_instance_get_subfamily_name_id(face_.get(), i));
        std::vector<float> values(all_axes.size());
        auto size = static_cast<unsigned>(values.size());
        hb_ot_var_named_instance_get_design_coords(face_.get(), i, &size, values.data());
        for (std::size_t axis = 0; axis < size; ++axis)
            instances[i].location.push_back(
                {all_axes[axis].tag, static_cast<double>(values[axis])});
    }
    return instances;
}

std::string HarfBuzzFace::postscript_name(std::size_t instance, const NameTable& names) const {
    return names.text(hb_ot_var_named_instance_get_postscript_name_id(
        face_.get(), static_cast<unsigned>(instance)));
}

void HarfBuzzFace::set_location(std::span<const Variation> location) {
    std::vector<float> values;
    for (const Variation& variation : location)
        values.push_back(static_cast<float>(variation.value));
    hb_font_set_var_coords_design(font_.get(), values.data(), static_cast<unsigned>(values.size()));
}

std::vector<double> HarfBuzzFace::coordinates() const {
    constexpr double one = 1 << 14;
    unsigned count = 0;
    const int* const values = hb_font_get_var_coords_normalized(font_.get(), &count);
    std::vector<double> coordinates;
    for (const int value : std::span(values, count))
        coordinates.push_back(value / one);
    if (std::ranges::count(coordinates, 0.0) == std::ssize(coordinates)) coordinates.clear();
    return coordinates;
}

std::vector<Layer> HarfBuzzFace::layers(GlyphId id) const {
    unsigned count = hb_ot_color_glyph_get_layers(face_.get(), id, 0, nullptr, nullptr);
    std::vector<hb_ot_color_layer_t> found(count);
    hb_ot_color_glyph_get_layers(face_.get(), id, 0, &count, found.data());
    std::vector<Layer> layers;
    for (const hb_ot_color_layer_t& layer : found) {
        layers.push_back({layer.glyph, palette_colour(layer.color_index)});
    }
    return layers;
}

std::optional<Tint> HarfBuzzFace::palette_colour(unsigned index) const {
    hb_color_t bgra = 0;
    unsigned one = 1;
    hb_ot_color_palette_get_colors(face_.get(), 0, index, &one, &bgra);
    const auto byte = [bgra](int shift) { return static_cast<std::uint8_t>(bgra >> shift); };
    return one == 1 ? std::optional(Tint{byte(8), byte(16), byte(24), byte(0)}) : std::nullopt;
}

}  // namespace cubist
