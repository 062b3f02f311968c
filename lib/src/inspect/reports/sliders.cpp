#include "inspect/reports/sliders.hpp"

#include "font/face.hpp"

namespace cubist {
namespace {

void read_axis_maps(ByteReader table, std::span<Sliders::Axis> axes) {
    if (table.empty()) return;
    ByteReader in = table;
    const unsigned version = in.u16();
    in.skip(4);  // The minor version, and a reserved field.
    if (in.u16() != axes.size())
        throw Damage("its 'avar' and 'fvar' tables differ in the number of axes");
    for (Sliders::Axis& axis : axes)
        for (unsigned count = in.u16(); count > 0; --count)
            axis.map.push_back({in.f2dot14(), in.f2dot14()});
    if (version < 2) return;
    std::optional<ByteReader> index_map;
    if (const std::size_t offset = in.u32(); offset != 0) index_map = table.from(offset);
    const std::size_t offset = in.u32();
    if (offset == 0) return;
    const VariationStore store(table.from(offset), {});
    for (std::size_t i = 0; i < axes.size(); ++i)
        axes[i].shifts = store.deltas(delta_index(index_map, i));
}

}  // namespace

std::vector<Sliders::Axis> slider_axes_of(const Font& font) {
    const FontFace& face = FontFace::of(font);
    std::vector<Sliders::Axis> axes;
    for (const Axis& axis : font.info().axes) {
        const double value =
            face.location().empty() ? axis.default_value : face.location()[axes.size()].value;
        axes.push_back({axis.tag, axis.minimum, axis.default_value, axis.maximum, value});
    }
    blaming("font", [&] { read_axis_maps(face.sfnt()->table("avar"), axes); });
    return axes;
}

Sliders::Glyph sliding_glyph(const Font& font, GlyphId id) {
    const FontFace& face = FontFace::of(font);
    VaryingGlyph glyph = face.varying(id);
    return {std::move(glyph.outline), Advances(*face.sfnt(), {}).default_advance(id),
            std::move(glyph.advance)};
}

}  // namespace cubist
