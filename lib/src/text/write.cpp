#include "cubist/write/typeset.hpp"

#include "cubist/write/path_data.hpp"
#include "cubist/write/pdf.hpp"
#include "font/write/glyph_json.hpp"
#include "print/page.hpp"

namespace cubist {
namespace {

std::string to_json(const Typeset& text) {
    JsonWriter json;
    json.begin_file().field("units_per_em", text.units_per_em);
    json.key("glyphs").lines(text.glyphs,
                             [&](const Glyph& glyph) { add_glyph_fields(json, glyph); });
    json.key("placements").lines(text.placements, [&](const Typeset::Placed& placed) {
        json.field("glyph", placed.glyph).field("cluster", placed.cluster);
        json.field("x", placed.position.x).field("y", placed.position.y);
        if (const std::optional<Tint>& tint = placed.colour)
            json.key("rgba").array(std::array{tint->red, tint->green, tint->blue, tint->alpha});
    });
    return json.end_file().take();
}

}  // namespace

Artwork artwork_of(const Typeset& text) {
    Artwork artwork;
    artwork.text = text.text;
    for (const Glyph& glyph : text.glyphs)
        artwork.shapes.push_back(glyph.outline);
    for (const Typeset::Placed& placed : text.placements)
        artwork.stamps.push_back(
            {placed.glyph,
             Affine::translate(placed.position) * Affine::rotate_degrees(placed.degrees),
             placed.colour.value_or(Tint{})});
    return artwork;
}

std::string write_text(const Layout& layout, Format format, const NormaliseOptions& options,
                       Warnings* warnings) {
    const auto set = [&](Sharing sharing) { return typeset(layout, options, sharing, warnings); };
    switch (format) {
    case Format::json: return to_json(set(Sharing::upright));
    case Format::pdf: return to_pdf(layout, {}, options, warnings);
    case Format::eps: return to_eps(artwork_of(set(Sharing::glyphs)), warnings);
    case Format::svg: return to_sized_svg(artwork_of(set(Sharing::none)));
    case Format::path_data: {
        std::string data;
        for (const Glyph& glyph : set(Sharing::none).glyphs)
            append_path_data(data, glyph.outline);
        return data + '\n';
    }
    default: throw Error("text cannot be written in this format");
    }
}

}  // namespace cubist
