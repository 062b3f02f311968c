#include "cubist/write/typeset.hpp"

#include "base/number.hpp"
#include "cubist/write/path_data.hpp"
#include "write/json_text.hpp"

namespace cubist {
namespace {

std::string to_json(const Typeset& text) {
    std::string json =
        concat(json_preamble, R"("units_per_em":)", text.units_per_em, R"(,"glyphs":[)");
    for (const Glyph& glyph : text.glyphs)
        append_json_glyph(json += json.back() == '[' ? "\n" : ",\n", glyph);
    json += "\n],\"placements\":[";
    for (const Typeset::Placed& placed : text.placements) {
        json += concat(json.back() == '[' ? "\n" : ",\n", R"({"glyph":)", placed.glyph,
                       R"(,"cluster":)", placed.cluster);
        append_number(json += R"(,"x":)", placed.position.x);
        append_number(json += R"(,"y":)", placed.position.y);
        if (const std::optional<Tint>& c = placed.colour)
            json += concat(R"(,"rgba":[)", c->red, ",", c->green, ",", c->blue, ",", c->alpha, "]");
        json += '}';
    }
    return json + "\n]}\n";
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
    case Format::pdf: return to_pdf(artwork_of(set(Sharing::glyphs)));
    case Format::eps: return to_eps(artwork_of(set(Sharing::glyphs)), warnings);
    case Format::svg: return to_svg(artwork_of(set(Sharing::none)));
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
