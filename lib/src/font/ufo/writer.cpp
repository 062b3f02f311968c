#include "base/places.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/io/output.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/write/glyphs.hpp"
#include "font/convert/description.hpp"
#include "font/convert/direction.hpp"
#include "font/convert/losses.hpp"
#include "font/convert/outlines.hpp"
#include "font/convert/pair_lists.hpp"
#include "font/convert/vertical_metrics.hpp"
#include "font/opentype/kerning/gpos_reader.hpp"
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
        std::string name = id == 0 ? ".notdef" : font.glyph_name(id);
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

std::string lib_plist(std::span<const std::string> names, std::span<const DrawnGlyph> drawn) {
    std::vector<std::string> skipped;
    std::string renamed;
    for (const DrawnGlyph& glyph : drawn) {
        if (!glyph.is_exported) skipped.push_back(glyph.name);
        renamed += entry(glyph.name, glyph.exported_name);
    }
    std::string entries = names_entry("public.glyphOrder", names);
    if (!skipped.empty()) entries += names_entry("public.skipExportGlyphs", skipped);
    if (!renamed.empty())
        entries +=
            concat(element("key", "public.postscriptNames"), "<dict>\n", renamed, "</dict>\n");
    return plist("dict", entries);
}

/// From GPOS, or else from where older fonts have it.
GposKerning kerning_of(const Font& font, const FontSource& source, Warnings& warnings) {
    const FontFace& face = FontFace::of(font);
    if (source.drawn || face.sfnt() == nullptr) return {compacted(source.kerning)};
    try {
        GposKerning found = read_gpos_kerning(face);
        if (!found.has_feature && found.kerning.empty() && face.sfnt()->has("kern"))
            found.kerning = {.between_glyphs = read_kern_table(
                                 face.sfnt()->table("kern"), font.info().glyph_count,
                                 with_right_to_left_forms(face.characters().entries(), face))};
        found.kerning = compacted(std::move(found.kerning));
        return found;
    } catch (const Error& error) {
        warnings.push_back({"the kerning does not carry over: " + error.diagnostic().message});
        return {.has_more = face.sfnt()->has("GPOS")};
    }
}

void warn_of_losses(const FontFace& face, const FontSource& source, bool positions_more,
                    Warnings& warnings) {
    std::vector<std::string> lost;
    const auto check = [&](const char* subject, std::initializer_list<const char*> tags) {
        if (face.sfnt() != nullptr &&
            std::ranges::any_of(tags, [&](const char* tag) { return face.sfnt()->has(tag); }))
            lost.emplace_back(subject);
    };
    if (positions_more) lost.emplace_back("positioning other than plain kerning");
    check("Apple's kerning", {"kerx"});
    check("substitutions", {"GSUB", "morx", "mort", "Silf"});
    const bool has_features = !lost.empty();
    check("colour", {"COLR", "SVG ", "sbix", "CBDT"});
    check("bitmaps", {"EBDT"});
    check("the layout of mathematics", {"MATH"});
    check("baselines", {"BASE"});
    if (face.characters().source() == CharacterSource::symbol)
        lost.emplace_back("the symbol encoding, by which a key such as 'a' reaches U+F061");
    if (has_hints(face)) lost.emplace_back("hints");
    if (!face.info().axes.empty() && face.location().empty())
        lost.emplace_back("every instance but the default");
    if (source.drawn) lost.emplace_back("components, anchors, guidelines and other layers");
    lost.insert(lost.end(), source.unplaced.begin(), source.unplaced.end());
    if (!lost.empty())
        warnings.push_back(
            {"these do not carry over into the UFO: " + list_of(lost, std::identity{}) +
             (has_features ? "; fontmake builds features from a feature file" : "")});
    warn_of_glyphs_without_character(face, warnings);
}

UfoFolder write_ufo(const Font& font, const ConvertOptions& options, Warnings& warnings) {
    const FontFace& face = FontFace::of(font);
    const FontSource source = source_of(font, warnings);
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
    ufo.files.push_back({"lib.plist", lib_plist(names, face.drawn())});
    ufo.files.push_back({"fontinfo.plist", write_font_info(source, face)});
    ufo.files.push_back(
        {"metainfo.plist", plist("dict", entry("creator", "cubist") + entry("formatVersion", 3))});
    const GposKerning positions = kerning_of(font, source, warnings);
    for (UfoFolder::File& file : kerning_files(positions.kerning, names))
        ufo.files.push_back(std::move(file));
    warn_of_losses(face, source, positions.has_more, warnings);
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
