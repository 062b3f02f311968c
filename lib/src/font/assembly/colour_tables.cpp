// See "COLR: Color Table" and "CPAL: Color Palette Table" in OpenType 1.9.

#include "font/assembly/colour_tables.hpp"

#include "font/assembly/paints.hpp"
#include "font/read/big_endian.hpp"
#include "picture/items.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

using namespace picture;

constexpr std::size_t flat_layer_size = 4;

/// Adds its shapes, and returns whether COLRv0 can say all of it.
bool gather_flat(const Item& item, std::vector<std::pair<const Shape*, double>>& shapes) {
    if (!item.clips.empty() || item.mask || !item.filters.empty() || !item.blend_mode.empty())
        return false;
    if (const auto* const group = std::get_if<Group>(&item.content))
        return item.opacity == 1 && std::ranges::all_of(group->items, [&](const Item& inner) {
                   return gather_flat(inner, shapes);
               });
    const auto* const shape = std::get_if<Shape>(&item.content);
    if (shape == nullptr) return false;
    const Paint& fill = shape->painting.fill;
    if (!is_visible(fill)) return true;
    shapes.emplace_back(shape, fill.opacity * item.opacity);
    const auto* const colour = std::get_if<Colour>(&fill.source);
    return colour != nullptr && (!colour->current || shapes.back().second == 1);
}

/// A count, a record for each paint, and the paints, equal ones once. A record is its `key`, which
/// may be empty, and a long offset.
std::string paint_list(const std::vector<std::pair<std::string, const std::string*>>& entries) {
    std::string records;
    put<4>(records, entries.size());
    const std::size_t paints_at =
        4 + (entries.empty() ? 0 : entries.size() * (entries[0].first.size() + 4));
    std::string paints;
    std::map<std::string_view, std::size_t> places;
    for (const auto& [key, paint] : entries) {
        const auto [place, is_new] = places.try_emplace(*paint, paints_at + paints.size());
        if (is_new) paints += *paint;
        put<4>(records += key, place->second);
    }
    return records + paints;
}

/// Readers take a glyph's extent from these boxes. They have room for the fitting of its layers.
std::string clip_list(const std::map<GlyphId, ColourGlyph>& colours,
                      std::span<const PackedGlyph> glyphs) {
    constexpr int format = 1;
    constexpr std::size_t header_size = 5;
    constexpr std::size_t record_size = 7;
    constexpr double room = 32;
    std::vector<GlyphId> painted;
    for (const auto& [id, glyph] : colours)
        if (!glyph.paint.empty()) painted.push_back(id);
    Box all{{0, 0}, {0, 0}};
    for (const PackedGlyph& glyph : glyphs)
        all.include(glyph.box);
    std::string list;
    put<1>(list, format);
    put<4>(list, painted.size());
    for (const GlyphId id : painted) {
        put<2>(list, id, id);
        put<3>(list, header_size + record_size * painted.size());
    }
    const Box box = checked_box(all.grown(room));
    put<1>(list, format);
    put<2>(list, box.min.x, box.min.y, box.max.x, box.max.y);
    return list;
}

}  // namespace

unsigned SharedPaints::index_of(const Colour& colour, double opacity) {
    constexpr double opaque = 255;
    if (colour.current) return colour_of_text;
    std::string record;
    put<1>(record, colour.blue, colour.green, colour.red, opaque * opacity);
    const auto [place, is_new] =
        palette_places_.try_emplace(record, static_cast<unsigned>(palette_places_.size()));
    if (place->second == colour_of_text) throw Error("a font holds at most 65,535 colours");
    if (is_new) palette_ += record;
    return place->second;
}

std::size_t SharedPaints::index_of(const std::vector<std::string>& layers) {
    const auto [place, is_new] = layer_places_.try_emplace(layers, layers_.size());
    if (is_new) layers_.insert(layers_.end(), layers.begin(), layers.end());
    return place->second;
}

std::string SharedPaints::palette_table() const {
    constexpr int version = 0;
    constexpr int palettes = 1;
    constexpr int header_size = 14;
    constexpr int first_record = 0;
    // Readers refuse an empty palette.
    const std::string records = palette_.empty() ? std::string("\0\0\0\xFF", 4) : palette_;
    std::string table;
    put<2>(table, version, records.size() / 4, palettes, records.size() / 4);
    put<4>(table, header_size);
    put<2>(table, first_record);
    return table + records;
}

ColourGlyph ColourTables::compile(const Item& item, const GlyphOfOutline& glyph_of,
                                  Warnings& warnings) {
    std::vector<std::pair<const Shape*, double>> shapes;
    if (!gather_flat(item, shapes) || flat_layers_ + shapes.size() > largest_u16)
        return {.paint = paint_graph_of(item, shared_, glyph_of, warnings)};
    const auto colour_of = [](const Shape* shape) {
        return std::get<Colour>(shape->painting.fill.source);
    };
    ColourGlyph glyph;
    if (std::ranges::all_of(shapes,
                            [&](const auto& each) { return colour_of(each.first).current; }))
        return glyph;
    for (const auto& [shape, opacity] : shapes) {
        const GlyphId layer = glyph_of(shape->path, shape->error_bound);
        put<2>(glyph.layers, layer, shared_.index_of(colour_of(shape), opacity));
    }
    return glyph;
}

void ColourTables::set(GlyphId id, const ColourGlyph& colours) {
    if (colours == ColourGlyph{}) return;
    glyphs_[id] = colours;
    flat_layers_ += colours.layers.size() / flat_layer_size;
}

const ColourGlyph& ColourTables::of(GlyphId id) const {
    static const ColourGlyph none;
    const auto found = glyphs_.find(id);
    return found != glyphs_.end() ? found->second : none;
}

void ColourTables::write(Tables& tables, std::span<const PackedGlyph> glyphs) const {
    constexpr std::size_t base_record_size = 6;
    if (glyphs_.empty()) return;
    std::string bases;
    std::string flat_layers;
    std::vector<std::pair<std::string, const std::string*>> roots;
    for (const auto& [id, glyph] : glyphs_) {
        if (glyph.paint.empty()) {
            put<2>(bases, id, flat_layers.size() / flat_layer_size,
                   glyph.layers.size() / flat_layer_size);
            flat_layers += glyph.layers;
        } else {
            put<2>(roots.emplace_back("", &glyph.paint).first, id);
        }
    }
    std::vector<std::pair<std::string, const std::string*>> layers;
    for (const std::string& paint : shared_.layers())
        layers.emplace_back("", &paint);

    const int version = roots.empty() ? 0 : 1;
    const std::size_t header_size = version == 0 ? 14 : 34;
    std::string header;
    std::string parts;
    const auto point_to = [&](const std::string& part) {
        put<4>(header, part.empty() ? 0 : header_size + parts.size());
        parts += part;
    };
    put<2>(header, version, bases.size() / base_record_size);
    point_to(bases);
    point_to(flat_layers);
    put<2>(header, flat_layers.size() / flat_layer_size);
    if (version == 1) {
        point_to(paint_list(roots));
        point_to(layers.empty() ? "" : paint_list(layers));
        point_to(clip_list(glyphs_, glyphs));
        header.resize(header_size);  // Nothing varies.
    }
    tables["COLR"] = header + parts;
    tables["CPAL"] = shared_.palette_table();
}

}  // namespace cubist::convert
