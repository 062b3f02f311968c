#include "font/read/colour_glyph.hpp"

#include "base/owned.hpp"
#include "font/read/paint_graph.hpp"
#include "picture/items.hpp"
#include "syntax/css/url.hpp"

#include <hb-ot.h>

namespace cubist {
namespace {

std::optional<picture::Item> layered_glyph(const ColourFont& font, GlyphId id) {
    std::vector<picture::Item> shapes;
    for (const Layer& layer : font.harfbuzz.layers(id)) {
        picture::Painting painting;
        painting.fill = layer.colour ? picture::paint_of(*layer.colour)
                                     : picture::Paint{picture::Colour{.current = true}};
        shapes.push_back(picture::shape_of(font.outline(layer.glyph), painting));
    }
    return shapes.empty() ? std::nullopt : std::optional(picture::group_of(std::move(shapes)));
}

std::optional<picture::Item> bitmap_glyph(const ColourFont& font, GlyphId id) {
    const Owned<hb_blob_t, hb_blob_destroy> png(
        hb_ot_color_glyph_reference_png(font.harfbuzz.font(), id));
    unsigned size = 0;
    const char* const bytes = hb_blob_get_data(png.get(), &size);
    hb_glyph_extents_t extents{};
    if (size == 0 || hb_font_get_glyph_extents(font.harfbuzz.font(), id, &extents) == 0)
        return std::nullopt;
    const Point corner{static_cast<double>(extents.x_bearing),
                       static_cast<double>(-extents.y_bearing)};
    picture::Item image =
        picture::image_of(css::data_url("image/png", {bytes, size}),
                          {corner, corner + Point{static_cast<double>(extents.width),
                                                  static_cast<double>(-extents.height)}});
    image.transform = Affine::scale(1, -1);
    return image;
}

}  // namespace

std::optional<picture::Item> colour_glyph(const ColourFont& font, GlyphId id) {
    if (std::optional<picture::Item> painted = painted_glyph(font, id)) return painted;
    if (std::optional<picture::Item> layered = layered_glyph(font, id)) return layered;
    return bitmap_glyph(font, id);
}

}  // namespace cubist
