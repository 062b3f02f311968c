#include "font/convert/description.hpp"

#include "base/text.hpp"
#include "cubist/path/measure.hpp"
#include "font/convert/names.hpp"
#include "font/convert/pair_lists.hpp"
#include "font/convert/style.hpp"
#include "font/face.hpp"

#include <cmath>

namespace cubist::convert {
namespace {

double height_of(const Font& font, char32_t letter) {
    const std::optional<GlyphId> id = font.find_glyph(letter);
    return id ? std::round(std::max(0.0, bounds(font.outline(*id)).max.y)) : 0;
}

void describe(const Font& font, Description& description) {
    const FontFace& face = FontFace::of(font);
    description.metrics = font.info().metrics;
    description.facts = face.facts();
    description.characters = face.characters().entries();
    FontFacts& facts = description.facts;
    if (!face.location().empty()) describe_location(face, facts);
    if (facts.x_height == 0) facts.x_height = height_of(font, U'x');
    if (facts.cap_height == 0) facts.cap_height = height_of(font, U'H');
    if (const std::vector<FontHints> all = face.font_hints(); all.size() == 1)
        description.font_hints = all[0];
    complete_names(description);
}

}  // namespace

FontSource source_of(const Font& font, Warnings& warnings) {
    const FontFace& face = FontFace::of(font);
    FontSource source;
    if (face.drawn_source() != nullptr) {
        source = *face.drawn_source();
        source.tables.drop({"GPOS"});  // It only served to shape with the kerning.
    } else if (face.sfnt() != nullptr) {
        source.tables = Tables(*face.sfnt());
    } else {
        source.kerning.between_glyphs = read_afm_beside(font, warnings);
    }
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
