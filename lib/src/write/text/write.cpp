#include "cubist/write/typeset.hpp"

#include "cubist/write/path_data.hpp"
#include "cubist/write/pdf.hpp"
#include "font/face.hpp"
#include "text/line.hpp"
#include "write/artwork.hpp"
#include "write/font/glyph_json.hpp"
#include "write/text/pdf_text.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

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

constexpr std::size_t glyphs_at_once = 2048;

/// Whether each glyph is written without regard to the others.
bool can_stream(const Layout& layout, Format format, const NormaliseOptions& options) {
    const auto has_colours = [](const Font& font) { return FontFace::of(font).has_colours(); };
    return layout.placements.size() > glyphs_at_once && !joins_glyphs(options) &&
           (format == Format::path_data || format == Format::svg) &&
           std::ranges::none_of(layout.fonts, has_colours);
}

/// Typesets some glyphs at a time. A warning that an earlier part gave is not given again.
void for_each_part(const Layout& layout, const NormaliseOptions& options, Warnings* warnings,
                   const auto& visit) {
    Layout part{.fonts = layout.fonts, .font_size = layout.font_size};
    std::set<std::string> given;
    for (std::span rest(layout.placements); !rest.empty();) {
        const auto some = rest.first(std::min(rest.size(), glyphs_at_once));
        rest = rest.subspan(some.size());
        part.placements.assign(some.begin(), some.end());
        Warnings raised;
        visit(typeset(part, options, Sharing::none, &raised));
        for (Diagnostic& warning : raised)
            if (warnings != nullptr && given.insert(to_string(warning)).second)
                warnings->push_back(std::move(warning));
    }
}

std::string path_data_of(const Typeset& text) {
    std::string data;
    for (const Glyph& glyph : text.glyphs)
        append_path_data(data, glyph.outline);
    return data;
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
    case Format::path_data: return path_data_of(set()) + '\n';
    default: throw Error("text cannot be written in this format");
    }
}

void stream_text(const std::function<void(std::string_view)>& write, const Layout& layout,
                 Format format, const NormaliseOptions& options, Warnings* warnings) {
    if (!can_stream(layout, format, options)) {
        write(write_text(layout, format, options, warnings));
    } else if (format == Format::path_data) {
        for_each_part(layout, options, warnings,
                      [&](const Typeset& part) { write(path_data_of(part)); });
        write("\n");
    } else {
        write_sized_svg(write, layout.text, [&](const auto& visit) {
            for_each_part(layout, options, std::exchange(warnings, nullptr),
                          [&](Typeset part) { visit(into_artwork(std::move(part))); });
        });
    }
}

Tally tally_of(const Layout& layout, Format format, const NormaliseOptions& options) {
    const bool is_embedded = format == Format::pdf && !joins_glyphs(options);
    Tally tally;
    const auto count = [&](const Typeset& set) {
        for (const Typeset::Placed& placed : set.placements)
            tally.add_result(set.glyphs[placed.glyph].outline,
                             set.glyphs[placed.glyph].error_bound);
    };
    if (can_stream(layout, format, options))
        for_each_part(layout, options, nullptr, count);
    else if (!is_embedded)
        count(typeset(layout, options, sharing_for(format)));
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
