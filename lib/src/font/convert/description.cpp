#include "font/convert/description.hpp"

#include "base/text.hpp"
#include "cubist/path/measure.hpp"
#include "font/convert/names.hpp"
#include "font/convert/pair_lists.hpp"
#include "font/convert/style.hpp"
#include "font/convert/unplaced.hpp"
#include "font/face.hpp"

#include <cmath>

namespace cubist::convert {
namespace {

double height_of(const Font& font, char32_t letter) {
    const std::optional<GlyphId> id = font.find_glyph(letter);
    return id ? std::round(std::max(0.0, bounds(font.outline(*id)).max.y)) : 0;
}

auto sequences_of(const FontFace& face) {
    using Set = Owned<hb_set_t, hb_set_destroy>;
    decltype(Description::sequences) sequences;
    hb_font_t* const font = face.harfbuzz().font();
    const Set selectors(hb_set_create());
    hb_face_collect_variation_selectors(hb_font_get_face(font), selectors.get());
    for (hb_codepoint_t selector = HB_SET_VALUE_INVALID;
         hb_set_next(selectors.get(), &selector) != 0;) {
        const Set characters(hb_set_create());
        hb_face_collect_variation_unicodes(hb_font_get_face(font), selector, characters.get());
        for (hb_codepoint_t c = HB_SET_VALUE_INVALID, id = 0;
             hb_set_next(characters.get(), &c) != 0;)
            if (hb_font_get_variation_glyph(font, c, selector, &id) != 0 &&
                id < face.info().glyph_count)
                sequences[{selector, c}] = id;
    }
    return sequences;
}

}  // namespace

void describe(const Font& font, Description& description) {
    const FontFace& face = FontFace::of(font);
    description.metrics = font.info().metrics;
    description.facts = face.facts();
    description.characters = face.characters().entries();
    FontFacts& facts = description.facts;
    if (face.location().empty()) {
        if (description.full_name.empty()) description.full_name = facts.full_name;
    } else {
        describe_location(face, facts);
        const Typography there = font.typography();
        if (facts.x_height != 0) facts.x_height = std::round(there.x_height);
        if (facts.cap_height != 0) facts.cap_height = std::round(there.cap_height);
        if (facts.underline_thickness > 0) {
            // What varies is the top of the line.
            const double thickness = std::round(there.underline_thickness);
            facts.underline_position = std::round(there.underline_position) +
                                       std::floor(facts.underline_thickness / 2) -
                                       std::floor(thickness / 2);
            facts.underline_thickness = thickness;
        }
    }
    if (face.sfnt() != nullptr) description.sequences = sequences_of(face);
    if (const CffTable* const cff = face.cff(); cff != nullptr && cff->is_keyed_by_cid()) {
        const CidCollection own{cff->string_of(CffKey::registry),
                                cff->string_of(CffKey::registry, 1),
                                static_cast<double>(cff->top_dict().natural(CffKey::registry, 2))};
        if (own.ordering != CidCollection{}.ordering) description.collection = own;
    }
    if (facts.x_height == 0) facts.x_height = height_of(font, U'x');
    if (facts.cap_height == 0) facts.cap_height = height_of(font, U'H');
    if (const std::vector<FontHints> all = face.font_hints(); all.size() == 1)
        description.font_hints = all[0];
    complete_names(description);
}

FontSource source_of(const Font& font, Warnings& warnings) {
    const FontFace& face = FontFace::of(font);
    if (font.info().format == bitmap_format)
        throw Error("the font has only bitmaps, and no outlines to convert");
    FontSource source;
    if (face.drawn_source() != nullptr) {
        source = *face.drawn_source();
        // Unless they were kept, they only served for shaping, and are made again.
        for (const char* const tag : {"GPOS", "GDEF"})
            if (!source.kept_tables.contains(tag)) source.tables.drop({tag});
    } else if (face.sfnt() != nullptr) {
        source.tables = Tables(*face.sfnt());
    } else {
        source.kerning.between_glyphs = read_afm_beside(font, warnings);
    }
    if (!source.drawn) source.unplaced = unplaced_in(face);
    source.woff_metadata = face.woff_blocks().metadata;
    describe(font, source.description);
    return source;
}

void complete_names(Description& font) {
    FontFacts& facts = font.facts;
    if (facts.family.empty())
        facts.family = facts.postscript.empty() ? "Untitled" : facts.postscript;
    if (facts.style.empty()) facts.style = "Regular";
    if (facts.postscript.empty()) facts.postscript = concat(facts.family, "-", facts.style);
    facts.postscript = postscript_font_name(facts.postscript);
    if (font.full_name.empty()) font.full_name = concat(facts.family, " ", facts.style);
}

}  // namespace cubist::convert
