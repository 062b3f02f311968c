#include "convert/description.hpp"

#include "base/text.hpp"
#include "convert/names.hpp"
#include "convert/style.hpp"
#include "cubist/path/measure.hpp"
#include "font/face.hpp"

#include <cmath>

namespace cubist::convert {
namespace {

double height_of(const Font& font, char32_t letter) {
    const std::optional<GlyphId> id = font.find_glyph(letter);
    return id ? std::round(std::max(0.0, bounds(font.outline(*id)).max.y)) : 0;
}

}  // namespace

Description describe(const Font& font) {
    const FontFace& face = FontFace::of(font);
    Description description{font.info().metrics, face.facts(), face.characters().entries()};
    FontFacts& facts = description.facts;
    if (!face.location().empty()) describe_location(face, facts);
    if (facts.x_height == 0) facts.x_height = height_of(font, U'x');
    if (facts.cap_height == 0) facts.cap_height = height_of(font, U'H');
    if (const std::vector<FontHints> all = face.font_hints(); all.size() == 1)
        description.font_hints = all[0];
    if (const SourceNotes* const notes = face.source_notes()) {
        description.full_name = notes->full_name;
        description.weight_name = notes->weight_name;
    }
    complete_names(description);
    return description;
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
