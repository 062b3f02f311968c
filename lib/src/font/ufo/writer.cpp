#include "base/places.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/io/output.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/write/glyphs.hpp"
#include "font/convert/description.hpp"
#include "font/convert/direction.hpp"
#include "font/convert/losses.hpp"
#include "font/convert/names.hpp"
#include "font/convert/outlines.hpp"
#include "font/convert/pair_lists.hpp"
#include "font/convert/vertical_metrics.hpp"
#include "font/opentype/kerning/gpos_reader.hpp"
#include "font/opentype/layout_index.hpp"
#include "font/ufo/contour_writer.hpp"
#include "font/ufo/info_writer.hpp"
#include "font/ufo/kerning.hpp"
#include "font/ufo/plist.hpp"
#include "write/xml_text.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>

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

std::string glif(const Glyph& glyph, std::span<const Component> components,
                 std::span<const std::string> names,
                 const std::optional<VerticalMetrics>& vertical) {
    std::string xml = concat(xml_declaration, "<glyph");
    append_attribute(xml, "name", names[glyph.id]);
    xml += " format=\"2\">\n  <advance";
    append_attribute(xml, "width", glyph.advance);
    if (vertical) append_attribute(xml, "height", vertical->advance);
    xml += "/>\n";
    for (const char32_t c : glyph.codepoints)
        xml += concat("  <unicode hex=\"", codepoint_name(c).substr(2), "\"/>\n");
    xml += "  <outline>\n";
    for (const auto& [base, map] : components) {
        append_attribute(xml += "    <component", "base", names[base]);
        for (const auto& [name, member] : {std::pair{"xScale", &Affine::a},
                                           {"xyScale", &Affine::b},
                                           {"yxScale", &Affine::c},
                                           {"yScale", &Affine::d},
                                           {"xOffset", &Affine::e},
                                           {"yOffset", &Affine::f}})
            if (map.*member != Affine{}.*member) append_attribute(xml, name, map.*member);
        xml += "/>\n";
    }
    Labels none;
    for (const Contour contour : glyph.outline.contours())
        if (components.empty() && !contour.segments().empty())
            xml += concat("    ", contour_element(contour, none), "\n");
    xml += "  </outline>\n";
    if (vertical)
        xml += concat("  <lib><dict>\n", entry("public.verticalOrigin", vertical->origin),
                      "  </dict></lib>\n");
    return xml + "</glyph>\n";
}

std::vector<std::string> distinct_names(const Font& font) {
    std::vector<std::string> names;
    std::unordered_set<std::string> taken;
    for (GlyphId id = 0; id < font.info().glyph_count; ++id) {
        std::string name = id == 0 ? ".notdef" : telling_name(font, id);
        std::ranges::replace_if(
            name, [](char c) { return c < ' ' || c > '~'; }, '_');
        while (name.empty() || !taken.insert(name).second)
            name += concat(".", id);
        names.push_back(std::move(name));
    }
    return names;
}

std::string names_entry(std::string_view key, const auto& names) {
    std::string xml = element("key", key) + "<array>\n";
    for (const std::string& name : names)
        xml += element("string", name);
    return xml + "</array>\n";
}

std::string dictionary_entry(std::string_view key, std::string_view entries) {
    return entries.empty() ? "" : concat(element("key", key), "<dict>\n", entries, "</dict>\n");
}

std::string sequences_entry(const Description& font, std::span<const std::string> names) {
    std::map<char32_t, std::string> by_selector;
    for (const auto& [sequence, id] : font.sequences)
        by_selector[sequence.first] += entry(codepoint_name(sequence.second).substr(2), names[id]);
    std::string selectors;
    for (const auto& [selector, entries] : by_selector)
        selectors += dictionary_entry(codepoint_name(selector).substr(2), entries);
    return dictionary_entry("public.unicodeVariationSequences", selectors);
}

std::string lib_plist(const Description& font, std::span<const std::string> names,
                      std::span<const DrawnGlyph> drawn) {
    std::vector<std::string> skipped;
    std::string renamed;
    for (const DrawnGlyph& glyph : drawn) {
        if (!glyph.is_exported) skipped.push_back(glyph.name);
        renamed += entry(glyph.name, glyph.exported_name);
    }
    std::string entries = names_entry("public.glyphOrder", names);
    if (!skipped.empty()) entries += names_entry("public.skipExportGlyphs", skipped);
    return plist("dict", entries + dictionary_entry("public.postscriptNames", renamed) +
                             sequences_entry(font, names));
}

/// From GPOS, or else from where older fonts have it.
GposKerning kerning_of(const Font& font, const FontSource& source, Warnings& warnings) {
    const FontFace& face = FontFace::of(font);
    if (source.drawn || face.sfnt() == nullptr) return {compacted(source.kerning)};
    try {
        GposKerning found = read_gpos_kerning(face);
        const bool has_none = !found.has_feature && found.kerning.empty();
        const CharacterList characters =
            with_right_to_left_forms(face.characters().entries(), face);
        const std::set<GlyphId> letters =
            letters_not_kerned(read_gpos_index(face.sfnt()->table("GPOS")), characters);
        if (face.sfnt()->has("kern") && (has_none || !letters.empty())) {
            GlyphPairs pairs =
                read_kern_table(face.sfnt()->table("kern"), font.info().glyph_count, characters);
            if (has_none) found.kerning = {};
            found.kerning.between_glyphs.merge(has_none ? std::move(pairs)
                                                        : pairs_with(letters, std::move(pairs)));
        }
        found.kerning = compacted(std::move(found.kerning));
        return found;
    } catch (const Error& error) {
        warnings.push_back({"the kerning does not carry over: " + error.diagnostic().message});
        return {.has_more = face.sfnt()->has("GPOS")};
    }
}

void give_account(const FontFace& face, const FontSource& source, bool positions_more,
                  Losses& losses) {
    losses.place({"head", "hhea", "vhea", "maxp", "OS/2", "name", "post", "cmap", "gasp", "kern"});
    losses.place({"hmtx", "vmtx", "VORG", "glyf", "loca", "CFF ", "CFF2"});
    losses.place({"fvar", "avar", "gvar", "HVAR", "VVAR", "MVAR"});
    if (!positions_more) losses.place({"GPOS"});
    // Without rules that use them, a compiler finds the classes again.
    if (!positions_more && !source.tables.has("GSUB")) losses.place({"GDEF"});
    if (has_hints(face)) losses.add("hints");
    if (face.font_hints().size() > 1) losses.add("the zones of its subfonts");
    if (!face.info().axes.empty() && face.location().empty())
        losses.add("every instance but the default");
    if (source.drawn) losses.add("components, anchors, guidelines and other layers");
}

UfoFolder write_ufo(const Font& font, const ConvertOptions& options, Warnings& warnings) {
    const FontFace& face = FontFace::of(font);
    const FontSource source = source_of(font, warnings);
    Losses losses(source);
    const std::vector<std::string> names = distinct_names(font);
    UfoFolder ufo;
    GlyphFileNames file_names;
    std::string contents;
    for (const std::string& name : names) {
        const std::string file = file_names.next(name, ".glif");
        ufo.files.push_back({"glyphs/" + file, {}});
        contents += entry(name, file);
    }
    std::vector<GlyphId> ids(names.size());
    std::iota(ids.begin(), ids.end(), 0);
    const bool is_vertical = face.sfnt() != nullptr && face.sfnt()->has(vhea.metrics_table);
    const GlyphConverter converter(font, options.ufo_flavour, options, warnings);
    const auto write_glif = [&](const ConvertedGlyph& converted) {
        const Glyph& glyph = converted.glyph;
        ufo.files[glyph.id].text =
            glif(glyph, components_of(font, glyph.id, converter.removes_overlaps()), names,
                 is_vertical ? std::optional(vertical_metrics(face, glyph.id)) : std::nullopt);
    };
    ufo.report = convert_outlines(font, ids, converter, warnings, write_glif);

    const std::string layer = concat("<array>\n", element("string", "public.default"),
                                     element("string", "glyphs"), "</array>\n");
    ufo.files.push_back({"glyphs/contents.plist", plist("dict", contents)});
    ufo.files.push_back({"layercontents.plist", plist("array", layer)});
    ufo.files.push_back({"lib.plist", lib_plist(source.description, names, face.drawn())});
    ufo.files.push_back({"fontinfo.plist", write_font_info(source, face, losses)});
    ufo.files.push_back(
        {"metainfo.plist", plist("dict", entry("creator", "cubist") + entry("formatVersion", 3))});
    const GposKerning positions = kerning_of(font, source, warnings);
    for (UfoFolder::File& file : kerning_files(positions.kerning, names))
        ufo.files.push_back(std::move(file));
    give_account(face, source, positions.has_more, losses);
    losses.warn("the UFO", warnings);
    if (positions.has_more || source.tables.has("GSUB"))
        warnings.back().message += "; fontmake builds features from a feature file";
    warn_of_glyphs_without_character(face, warnings);
    return ufo;
}

}  // namespace

UfoFolder to_ufo(const Font& font, const ConvertOptions& options, Warnings* warnings) {
    if (options.variable) throw Error("a UFO holds one master, so it cannot stay variable");
    UfoFolder ufo;
    with_place(in_file(FontFace::of(font).file()), warnings,
               [&](Warnings& raised) { ufo = write_ufo(font, options, raised); });
    return ufo;
}

void save_ufo(const UfoFolder& ufo, const std::filesystem::path& folder) {
    std::error_code ignored;
    const bool is_empty_folder = is_directory(folder, ignored) && is_empty(folder, ignored);
    if (exists(folder, ignored) && !exists(folder / "metainfo.plist", ignored) && !is_empty_folder)
        throw Error("it exists and is not a UFO, so it is not replaced", {folder.string()});
    OutputFolder output(folder);
    for (const auto& [name, text] : ufo.files)
        output.write(name, text);
    output.commit();
}

}  // namespace cubist
