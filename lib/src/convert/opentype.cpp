#include "base/places.hpp"
#include "base/text.hpp"
#include "convert/bytes.hpp"
#include "convert/tables.hpp"

#include <woff2/encode.h>

#include <algorithm>

namespace cubist {
namespace {

using namespace convert;

Tables tables_of(const FontFace& face) {
    Tables tables;
    if (!face.is_sfnt()) return tables;
    hb_face_t* const source = hb_font_get_face(face.harfbuzz()->font());
    unsigned count = hb_face_get_table_tags(source, 0, nullptr, nullptr);
    std::vector<hb_tag_t> tags(count);
    hb_face_get_table_tags(source, 0, &count, tags.data());
    for (const hb_tag_t tag : tags) {
        std::string name;
        put<4>(name, tag);
        if (const Blob table = face.harfbuzz()->table(name.c_str()); !bytes_of(table).empty())
            tables[name] = bytes_of(table);
    }
    return tables;
}

/// Returns those that there were.
std::vector<std::string> drop(Tables& tables, std::initializer_list<const char*> tags) {
    std::vector<std::string> dropped;
    for (const char* tag : tags)
        if (tables.erase(tag) != 0) dropped.emplace_back(trim(tag));
    return dropped;
}

FontFile convert_font(const Font& font, Flavour flavour, const ConvertOptions& options,
                      Warnings& warnings) {
    const FontFace& face = FontFace::of(font);
    const auto warn = [&](std::string message) {
        warnings.push_back({std::move(message), {face.file()}});
    };
    Tables tables = tables_of(face);
    std::vector<std::string> lost = drop(tables, {"DSIG"});
    const bool variable = !font.info().axes.empty();
    if (face.is_sfnt() && !variable && !options.remove_overlaps &&
        font.info().format == (flavour == Flavour::cff ? "CFF" : "TrueType")) {
        if (!lost.empty()) warn("the digital signature does not carry over, and is dropped");
        if (options.tolerance)
            warn("the font has this flavour already, so its outlines stay and the tolerance is not "
                 "used");
        ConversionReport report;
        for (GlyphId id = 0; id < font.info().glyph_count; ++id) {
            const Path outline = font.outline(id);
            report.curves_after = report.curves_before +=
                outline.count(Verb::quadratic) + outline.count(Verb::cubic);
        }
        return {assemble(tables), report};
    }

    std::vector<PackedGlyph> glyphs(font.info().glyph_count);
    if (glyphs.empty() || glyphs.size() > 0xFFFF)
        throw Error("OpenType holds from 1 to 65,535 glyphs");
    ConversionReport report =
        convert_outlines(font, flavour, options, &warnings, [&](const Glyph& glyph) {
            PackedGlyph& packed = glyphs[glyph.id] =
                flavour == Flavour::cff ? pack_cff(glyph.outline) : pack_truetype(glyph.outline);
            std::tie(packed.name, packed.advance) = std::pair(glyph.name, glyph.advance);
        });
    if (options.exact) report.error_bound += 0x1p-16;  // CFF's fractions are that fine.

    const Description description = describe(font);
    std::ranges::move(
        drop(tables, {"cvt ", "fpgm", "prep", "gasp", "hdmx", "LTSH", "VDMX", "TTFA"}),
        std::back_inserter(lost));
    if (font.info().format != "TrueType") lost.emplace_back("PostScript hints");
    if (!lost.empty())
        warn("hints and signatures do not carry over; dropped: " + list_of(lost, std::identity{}));
    drop(tables, {"glyf", "loca", "CFF ", "CFF2"});
    if (flavour == Flavour::truetype || variable) drop(tables, {"VORG"});
    add_missing_tables(tables, glyphs, description);
    if (variable) {
        if (face.location().empty())
            warn("no location was given, so this variable font becomes its default instance");
        const std::vector<std::string> unapplied = make_static(tables, font, description.facts);
        drop(tables, {"fvar", "avar", "gvar", "cvar", "HVAR", "VVAR", "MVAR", "STAT"});
        if (!unapplied.empty())
            warn("these vary but cannot be applied, and keep the default location's values: " +
                 list_of(unapplied, std::identity{}));
    }
    flavour == Flavour::cff ? add_cff(tables, glyphs, description) : add_truetype(tables, glyphs);
    update_metrics(tables, glyphs);
    update_vertical_metrics(tables, glyphs, face.shaping_font());
    return {assemble(tables), report};
}

}  // namespace

FontFile to_opentype(const Font& font, Flavour flavour, const ConvertOptions& options,
                     Warnings* warnings) {
    FontFile file;
    with_place(in_file(FontFace::of(font).file()), warnings,
               [&](Warnings& raised) { file = convert_font(font, flavour, options, raised); });
    return file;
}

std::string to_woff2(std::string_view opentype) {
    const auto* const data = reinterpret_cast<const std::uint8_t*>(opentype.data());
    std::size_t size = woff2::MaxWOFF2CompressedSize(data, opentype.size());
    std::string packed(size, '\0');
    if (!woff2::ConvertTTFToWOFF2(data, opentype.size(),
                                  reinterpret_cast<std::uint8_t*>(packed.data()), &size))
        throw Error("the font cannot be packed as WOFF2");
    packed.resize(size);
    return packed;
}

}  // namespace cubist
