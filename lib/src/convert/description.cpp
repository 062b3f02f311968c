#include "convert/description.hpp"

#include "base/text.hpp"
#include "convert/names.hpp"
#include "convert/style.hpp"
#include "cubist/path/measure.hpp"
#include "font/face.hpp"

#include <cmath>

namespace cubist::convert {
namespace {

/// Only where one set holds for the whole font, in its own units.
void copy_font_hints(const CffTable& source, Description& font) {
    using enum CffKey;
    if (source.is_cff2() || source.subfonts().size() != 1) return;
    const CffSubfont& subfont = source.subfonts().front();
    if (subfont.matrix != Affine{}) return;
    for (const CffKey key :
         {blue_values, other_blues, family_blues, family_other_blues, blue_scale, blue_shift,
          blue_fuzz, standard_horizontal_stem, standard_vertical_stem, horizontal_stems,
          vertical_stems, force_bold, language_group})
        if (const std::span<const double> values = subfont.private_dict.operands(key);
            !values.empty())
            font.font_hints[key].assign(values.begin(), values.end());
}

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
    if (face.cff() != nullptr) copy_font_hints(*face.cff(), description);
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
