#include "base/places.hpp"
#include "base/text.hpp"
#include "cubist/io/output.hpp"
#include "cubist/path/measure.hpp"
#include "font/convert/description.hpp"
#include "font/convert/direction.hpp"
#include "font/convert/outlines.hpp"
#include "font/opentype/instance.hpp"
#include "font/opentype/point_references.hpp"
#include "font/opentype/truetype/copies.hpp"
#include "font/ufo/contour_writer.hpp"
#include "font/ufo/kept_tables.hpp"
#include "font/ufo/parts.hpp"

#include <algorithm>
#include <numeric>

namespace cubist {
namespace {

using namespace convert;

/// None unless they fill what the glyph fills, and none magnifies its base's error.
std::vector<Component> components_of(const Font& font, GlyphId id, bool without_overlaps) {
    constexpr double largest_scale = 1 + 1e-12;
    std::vector<Component> components = FontFace::of(font).components(id);
    std::vector<Path> parts;
    std::vector<bool> of_parts;
    for (const auto& [base, map] : components) {
        if (map.max_scale() > largest_scale) return {};
        parts.push_back(transformed(font.outline(base), map));
        // Readers reverse a mirrored part, so these directions stay.
        for (const bool direction : directions_of(in_postscript_direction(font.outline(base)).path))
            of_parts.push_back(direction);
    }
    if (components.empty() || (without_overlaps && parts_may_overlap(parts))) return {};
    const bool fill_alike =
        of_parts == directions_of(in_postscript_direction(font.outline(id)).path);
    return fill_alike ? components : std::vector<Component>{};
}

/// TrueType has its components. In any other font, they are the glyphs that are copies of others.
ConversionReport convert_glyphs(const Font& font, const ConvertOptions& options,
                                std::span<GlifContent> glyphs, Warnings& warnings) {
    const FontFace& face = FontFace::of(font);
    const bool has_components = face.format() == OutlineFormat::truetype;
    const bool is_vertical = face.sfnt() != nullptr && face.sfnt()->has(vhea.metrics_table);
    std::vector<GlyphId> ids(glyphs.size());
    std::iota(ids.begin(), ids.end(), 0);
    std::vector<StoredOutline> outlines(glyphs.size());
    const GlyphConverter converter(font, options.ufo_flavour, options, warnings);
    const auto take = [&](const ConvertedGlyph& converted) {
        const Glyph& glyph = converted.glyph;
        GlifContent& content = glyphs[glyph.id];
        content.advance = glyph.advance;
        content.components = components_of(font, glyph.id, converter.removes_overlaps());
        if (is_vertical) content.vertical = vertical_metrics(face, glyph.id);
        if (!has_components) outlines[glyph.id] = stored(glyph.outline, converted.has_overlaps);
        Labels none;
        for (const Contour contour : glyph.outline.contours())
            if (content.components.empty() && !contour.segments().empty())
                content.contours += concat("    ", contour_element(contour, none), "\n");
    };
    const ConversionReport report = convert_outlines(font, ids, converter, warnings, take);
    const std::vector<std::vector<Part>> copies = find_copies(outlines);
    for (const GlyphId id : ids) {
        if (!copies[id].empty()) glyphs[id].contours.clear();
        for (const Part& part : copies[id])
            glyphs[id].components.push_back({static_cast<GlyphId>(part.base), part.map});
    }
    return report;
}

/// The tables that are kept must not depend on the axes, nor on the points of the old outlines.
FontSource with_lasting_tables(FontSource source, const FontFace& face, Warnings& warnings) {
    if (source.kept_tables.empty()) return source;
    if (!face.info().axes.empty()) {
        Warnings said_elsewhere;
        make_static(source.tables, face, source.description,
                    face.location().empty() ? said_elsewhere : warnings);
        std::erase_if(source.kept_tables,
                      [&](const std::string& tag) { return !source.tables.has(tag.c_str()); });
    }
    if (face.format() == OutlineFormat::truetype)
        replace_point_references(source.tables, face, warnings);
    return source;
}

void give_account(const FontFace& face, const FontSource& source, bool positions_more,
                  Losses& losses, Warnings& warnings) {
    place_in_ufo(face, source, positions_more, losses);
    if (!face.info().axes.empty() && face.location().empty())
        losses.add("every instance but the default");
    if (face.info().format == "UFO") losses.add("components, guidelines and other layers");
    std::set<std::string> kept;
    for (const std::string& tag : source.kept_tables) {
        losses.place({tag});
        if (tag != "GDEF" && tag != "kern") kept.insert(subject_of_table(tag));
    }
    losses.warn("the UFO", warnings);
    if (!kept.empty())
        warnings.push_back({concat("a UFO cannot express these, so they lie in its data folder, "
                                   "which Cubist reads back but fontmake does not: ",
                                   list_of(kept, std::identity{}))});
    warn_of_glyphs_without_character(face, warnings);
}

UfoFolder write_ufo(const Font& font, const ConvertOptions& options, Warnings& warnings) {
    const FontFace& face = FontFace::of(font);
    FontSource source = source_of(font, warnings);
    Losses losses(source);
    const std::vector<std::string> names = distinct_names(font);
    std::vector<GlifContent> glyphs(names.size());
    UfoFolder ufo{{}, convert_glyphs(font, options, glyphs, warnings)};

    GposKerning positions = kerning_of(font, source, warnings);
    source.kerning = compacted(std::move(positions.kerning));
    add_anchors(source, face, warnings);
    const std::vector<double> location =
        face.sfnt() != nullptr ? face.harfbuzz().coordinates() : std::vector<double>{};
    std::vector<UfoLayer> layers(1);
    for (GlyphId id = 0; id < names.size(); ++id) {
        if (source.anchors.contains(id))
            glyphs[id].anchors = source.anchors[id] = anchors_at(source, id, location);
        layers[0].glifs[id] = glif(face, id, std::exchange(glyphs[id], {}), names);
    }
    add_layers(ufo, std::move(layers), names);
    add_font_files(ufo, face, source, names, losses);

    source.kept_tables = tables_to_keep(source.tables, positions.has_more);
    std::ranges::move(kept_files(with_lasting_tables(source, face, warnings), names),
                      std::back_inserter(ufo.files));
    give_account(face, source, positions.has_more, losses, warnings);
    return ufo;
}

}  // namespace

UfoFolder to_ufo(const Font& font, const ConvertOptions& options, Warnings* warnings) {
    if (options.variable)
        throw Error("a UFO holds one master, so it cannot stay variable; a designspace can");
    if (options.minify) throw Error("a UFO is a source, and cannot be minified");
    UfoFolder ufo;
    with_place(in_file(FontFace::of(font).file()), warnings, [&](Warnings& raised) {
        ufo = blaming("font", [&] { return write_ufo(font, options, raised); });
    });
    return ufo;
}

void save_ufo(const UfoFolder& ufo, const std::filesystem::path& folder) {
    require_room_for_ufo(folder);
    OutputFolder output(folder);
    for (const auto& [name, text] : ufo.files)
        output.write(name, text);
    output.commit();
}

}  // namespace cubist
