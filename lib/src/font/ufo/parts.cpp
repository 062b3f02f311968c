#include "font/ufo/parts.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/write/glyphs.hpp"
#include "font/convert/names.hpp"
#include "font/convert/pair_lists.hpp"
#include "font/opentype/layout_index.hpp"
#include "font/opentype/marks/gpos_reader.hpp"
#include "font/ufo/info_writer.hpp"
#include "font/ufo/kerning.hpp"
#include "font/ufo/plist.hpp"
#include "write/xml_text.hpp"

#include <algorithm>
#include <unordered_set>

namespace cubist::convert {
namespace {

std::string sequences_entry(const Description& font, std::span<const std::string> names) {
    std::map<char32_t, std::string> by_selector;
    for (const auto& [sequence, id] : font.sequences)
        by_selector[sequence.first] += entry(codepoint_name(sequence.second).substr(2), names[id]);
    std::string selectors;
    for (const auto& [selector, entries] : by_selector)
        selectors += dictionary_entry(codepoint_name(selector).substr(2), entries);
    return dictionary_entry("public.unicodeVariationSequences", selectors);
}

std::string lib_plist(const FontSource& source, std::span<const std::string> names,
                      std::span<const DrawnGlyph> drawn) {
    std::vector<std::string> skipped;
    std::string renamed;
    for (const DrawnGlyph& glyph : drawn) {
        if (!glyph.is_exported) skipped.push_back(glyph.name);
        renamed += entry(glyph.name, glyph.exported_name);
    }
    std::string entries = names_entry("public.glyphOrder", names);
    if (!skipped.empty()) entries += names_entry("public.skipExportGlyphs", skipped);
    std::string categories;
    for (const auto& [id, category] : source.categories)
        categories += entry(names[id], category_names[static_cast<std::size_t>(category)]);
    return plist("dict", entries + dictionary_entry("public.openTypeCategories", categories) +
                             dictionary_entry("public.postscriptNames", renamed) +
                             sequences_entry(source.description, names));
}

}  // namespace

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

std::string glif(const FontFace& face, GlyphId id, const GlifContent& content,
                 std::span<const std::string> names) {
    const auto& [advance, contours, components, anchors, vertical] = content;
    std::string xml = concat(xml_declaration, "<glyph");
    append_attribute(xml, "name", names[id]);
    xml += " format=\"2\">\n  <advance";
    append_attribute(xml, "width", advance);
    if (vertical) append_attribute(xml, "height", vertical->advance);
    xml += "/>\n";
    for (const char32_t c : face.characters().codepoints_of(id))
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
    xml += contours + "  </outline>\n";
    for (const Anchor& anchor : anchors) {
        append_attribute(xml += "  <anchor", "x", anchor.place.x);
        append_attribute(xml, "y", anchor.place.y);
        append_attribute(xml, "name", anchor.name);
        xml += "/>\n";
    }
    if (vertical)
        xml += concat("  <lib><dict>\n", entry("public.verticalOrigin", vertical->origin),
                      "  </dict></lib>\n");
    return xml + "</glyph>\n";
}

void add_layers(UfoFolder& ufo, std::vector<UfoLayer>&& layers,
                std::span<const std::string> names) {
    std::string list;
    FileNames folders;
    for (UfoLayer& layer : layers) {
        const std::string folder =
            list.empty() ? default_layer : "glyphs." + folders.next(layer.name);
        list += concat("<array>\n", element("string", layer.name), element("string", folder),
                       "</array>\n");
        GlyphFileNames file_names;
        std::string contents;
        for (auto& [id, text] : layer.glifs) {
            const std::string file = file_names.next(names[id], ".glif");
            ufo.files.push_back({concat(folder, "/", file), std::move(text)});
            contents += entry(names[id], file);
        }
        ufo.files.push_back({folder + "/contents.plist", plist("dict", contents)});
    }
    ufo.files.push_back({"layercontents.plist", plist("array", list)});
}

void add_font_files(UfoFolder& ufo, const FontFace& face, const FontSource& source,
                    std::span<const std::string> names, Losses& losses) {
    ufo.files.push_back({"lib.plist", lib_plist(source, names, face.drawn())});
    ufo.files.push_back({"fontinfo.plist", write_font_info(source, face, losses)});
    ufo.files.push_back(
        {"metainfo.plist", plist("dict", entry("creator", "cubist") + entry("formatVersion", 3))});
    std::ranges::move(kerning_files(source.kerning, names), std::back_inserter(ufo.files));
}

GposKerning kerning_of(const Font& font, const FontSource& source, Warnings& warnings) {
    const FontFace& face = FontFace::of(font);
    if (source.drawn || face.sfnt() == nullptr)
        return {.kerning = source.kerning, .has_more = source.kept_tables.contains("GPOS")};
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
        return found;
    } catch (const Error& error) {
        warnings.push_back({"the kerning does not carry over: " + error.diagnostic().message});
        return {.has_more = face.sfnt()->has("GPOS")};
    }
}

void add_anchors(FontSource& source, const FontFace& face, Warnings& warnings) {
    if (source.drawn) return;
    source.categories = read_categories(face);
    try {
        source.anchors = read_anchors(face);
    } catch (const Error& error) {
        warnings.push_back({"the anchors do not carry over: " + error.diagnostic().message});
    }
}

std::vector<Anchor> anchors_at(const FontSource& source, GlyphId id, Coordinates location) {
    std::vector<Anchor> anchors;
    const auto found = source.anchors.find(id);
    if (found == source.anchors.end()) return anchors;
    for (const Anchor& anchor : found->second) {
        const Point place = anchor.at(location);
        anchors.push_back({anchor.name, {std::floor(place.x + 0.5), std::floor(place.y + 0.5)}});
    }
    return anchors;
}

void place_in_ufo(const FontFace& face, const FontSource& source, bool positions_more,
                  Losses& losses) {
    losses.place({"head", "hhea", "vhea", "maxp", "OS/2", "name", "post", "cmap", "gasp", "kern"});
    losses.place({"hmtx", "vmtx", "VORG", "glyf", "loca", "CFF ", "CFF2"});
    losses.place({"fvar", "avar", "gvar", "HVAR", "VVAR", "MVAR"});
    if (!positions_more) losses.place({"GPOS"});
    // Without rules that use its other parts, the categories are all that it says.
    if (!positions_more && !source.tables.has("GSUB")) losses.place({"GDEF"});
    constexpr unsigned beyond_bold_and_italic = 0x7C;
    if ((static_cast<unsigned>(source.tables.get(head::style)) & beyond_bold_and_italic) != 0)
        losses.add("Macintosh styles such as condensed");
    if (source.tables.get(os2::default_character) != 0) losses.add("the default character");
    if (has_hints(face)) losses.add("hints");
    if (face.font_hints().size() > 1) losses.add("the zones of its subfonts");
}

void require_room_for_ufo(const std::filesystem::path& folder) {
    std::error_code ignored;
    const bool is_empty_folder = is_directory(folder, ignored) && is_empty(folder, ignored);
    if (exists(folder, ignored) && !exists(folder / "metainfo.plist", ignored) && !is_empty_folder)
        throw Error("it exists and is not a UFO, so it is not replaced", {folder.string()});
}

}  // namespace cubist::convert
