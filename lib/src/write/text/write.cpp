#include "cubist/write/typeset.hpp"

#include "cubist/write/path_data.hpp"
#include "cubist/write/pdf.hpp"
#include "text/line.hpp"
#include "write/artwork.hpp"
#include "write/font/glyph_json.hpp"
#include "write/text/pdf_text.hpp"

#include <map>

namespace cubist {
namespace {

Sharing sharing_for(Format format) {
    if (format == Format::json) return Sharing::upright;
    return format == Format::eps ? Sharing::glyphs : Sharing::none;
}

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

/// Takes the outlines, which for a long text are most of the memory.
Artwork into_artwork(Typeset text) {
    Artwork artwork;
    artwork.text = text.text;
    for (Glyph& glyph : text.glyphs)
        artwork.shapes.push_back(std::move(glyph.outline));
    for (const Typeset::Placed& placed : text.placements)
        artwork.stamps.push_back(
            {placed.glyph,
             Affine::translate(placed.position) * Affine::rotate_degrees(placed.degrees),
             placed.colour.value_or(Tint{}), text.glyphs[placed.glyph].picture});
    return artwork;
}

}  // namespace

Artwork artwork_of(const Typeset& text) {
    return into_artwork(text);
}

std::string write_text(const Layout& layout, Format format, const NormaliseOptions& options,
                       Warnings* warnings) {
    const auto set = [&] {
        return (format == Format::svg || format == Format::eps ? typeset_in_colour : typeset)(
            layout, options, sharing_for(format), warnings);
    };
    switch (format) {
    case Format::json: return to_json(set());
    case Format::pdf: return to_pdf(layout, {}, options, warnings);
    case Format::eps: return to_eps(into_artwork(set()), warnings);
    case Format::dxf: return to_dxf(into_artwork(set()), warnings);
    case Format::svg: return to_sized_svg(into_artwork(set()));
    case Format::path_data: {
        std::string data;
        for (const Glyph& glyph : set().glyphs)
            append_path_data(data, glyph.outline);
        data += '\n';
        return data;
    }
    default: throw Error("text cannot be written in this format");
    }
}

Tally tally_of(const Layout& layout, Format format, const NormaliseOptions& options) {
    const bool is_embedded = format == Format::pdf && !joins_glyphs(options);
    Tally tally;
    if (!is_embedded) {
        const Typeset set = typeset(layout, options, sharing_for(format));
        for (const Typeset::Placed& placed : set.placements)
            tally.add_result(set.glyphs[placed.glyph].outline,
                             set.glyphs[placed.glyph].error_bound);
    }
    Warnings told_when_writing;
    std::map<std::pair<std::size_t, GlyphId>, Tally> known;
    for (const Placement& placement : layout.placements) {
        const auto [entry, is_new] = known.try_emplace({placement.font, placement.glyph});
        if (is_new) {
            const Font& font = layout.fonts.at(placement.font);
            const auto [own_options, scale] = in_font_units(options, font, layout.font_size);
            for (const Layer& layer : layers_to_draw(font, placement.glyph, told_when_writing)) {
                entry->second.add_source(font.outline(layer.glyph));
                if (!is_embedded) continue;
                const Glyph glyph = embedded_glyph(font, layer.glyph, own_options, nullptr).glyph;
                entry->second.add_result(glyph.outline, scale * glyph.error_bound);
            }
        }
        tally += entry->second;
    }
    return tally;
}

}  // namespace cubist
