#include "font/convert/vertical_metrics.hpp"

#include "cubist/path/measure.hpp"
#include "font/convert/packed_glyph.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

/// From the `VORG` table, whose entries ascend.
std::optional<double> listed_origin(ByteReader table, GlyphId id) {
    constexpr std::size_t header_size = 8;
    constexpr std::size_t entry_size = 4;
    if (table.empty()) return std::nullopt;
    for (std::size_t low = 0, high = table.from(6).u16(); low < high;) {
        const std::size_t middle = (low + high) / 2;
        ByteReader entry = table.from(header_size + entry_size * middle);
        const GlyphId listed = entry.u16();
        if (listed == id) return entry.i16();
        if (listed < id) low = middle + 1;
        if (listed > id) high = middle;
    }
    return table.from(4).i16();
}

/// HarfBuzz 6 ignores the bearings of CFF glyphs, and their advances away from the default.
VerticalMetrics of_cff_glyph(const FontFace& face, const Sfnt& font, GlyphId id) {
    const std::vector<double> location = face.harfbuzz().coordinates();
    const VaryingGlyph varying = location.empty() ? VaryingGlyph{} : face.varying(id);
    const Advances table(font, {}, vhea);
    VerticalMetrics metrics{table.default_advance(id)};
    if (const std::optional<double> listed = listed_origin(font.table("VORG"), id)) {
        metrics.origin = *listed;
    } else {
        const Box box = checked_box(
            bounds(location.empty() ? face.outline(id) : default_path(varying.outline)));
        metrics.origin = table.left_bearing(id) + (box.empty() ? 0 : box.max.y);
    }
    const auto change = [&](const Deltas& deltas) {
        double sum = 0;
        for (const auto& [region, delta] : deltas)
            sum += region.at(location) * delta;
        return std::round(sum);
    };
    return {std::max(0.0, metrics.advance + change(varying.vertical_advance)),
            metrics.origin + change(varying.vertical_origin)};
}

}  // namespace

VerticalMetrics vertical_metrics(const FontFace& face, GlyphId id) {
    if (face.format() != OutlineFormat::truetype) return of_cff_glyph(face, *face.sfnt(), id);
    hb_font_t* const font = face.harfbuzz().font();
    hb_position_t x = 0;
    hb_position_t y = 0;
    hb_font_get_glyph_v_origin(font, id, &x, &y);
    return {-static_cast<double>(hb_font_get_glyph_v_advance(font, id)), static_cast<double>(y)};
}

}  // namespace cubist::convert
