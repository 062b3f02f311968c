#include "font/convert/unplaced.hpp"

#include "font/read/cmap_table.hpp"
#include "font/read/postscript/type1.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

bool is_accounted_for(CffKey key) {
    using enum CffKey;
    // These make the glyphs, or become names and metrics.
    constexpr std::array taken_cff_keys{
        version,         notice,         copyright,     full_name,          family_name,
        weight,          is_fixed_pitch, italic_angle,  underline_position, underline_thickness,
        font_matrix,     charset,        encoding,      charstrings,        charstring_type,
        private_dict,    subroutines,    default_width, nominal_width,      delta_set,
        variation_store, registry,       cid_count,     font_dicts,         font_select};
    // These are for a printer's cache or a reader's memory, or repeat what other tables say.
    constexpr std::array meaningless_cff_keys{font_box,       unique_id,       extended_unique_id,
                                              unique_id_base, stack_size,      random_seed,
                                              stroke_width,   postscript_code, cid_version,
                                              cid_revision,   cid_font_type};
    return is_hint(key) || std::ranges::count(taken_cff_keys, key) != 0 ||
           std::ranges::count(meaningless_cff_keys, key) != 0;
}

constexpr std::string_view taken_type1_keys =
    "FontName FontInfo FontType FontMatrix Encoding version Notice Copyright FullName FamilyName "
    "Weight ItalicAngle "
    "isFixedPitch UnderlinePosition UnderlineThickness FSType WeightVector";
constexpr std::string_view meaningless_type1_keys =
    "FontBBox UniqueID XUID StrokeWidth WMode OrigFontType";

void add_cff_keys(const CffTable& font, std::vector<Unplaced>& unplaced) {
    const auto add = [&](const CffDict& dict) {
        for (const auto& [key, values] : dict.entries()) {
            const bool is_usual = key == CffKey::paint_type && dict.number(key) == 0;
            if (is_usual || is_accounted_for(key)) continue;
            const auto number = static_cast<unsigned>(key);
            unplaced.push_back(
                {key == CffKey::paint_type
                     ? "the stroking of glyphs"
                     : concat("the CFF key ", number > 0xFF ? "12 " : "", number & 0xFF),
                 font.is_cff2() ? "CFF2" : "CFF "});
        }
    };
    add(font.top_dict());
    for (const CffSubfont& subfont : font.subfonts()) {
        add(subfont.private_dict);
        if (subfont.matrix != Affine{} && subfont.private_dict.has(CffKey::blue_values))
            unplaced.push_back({"the hints of scaled glyphs", "CFF "});
    }
}

void add_type1_keys(std::string_view font, std::vector<Unplaced>& unplaced) {
    for (const std::string_view key : type1_keys(font)) {
        if (key == "PaintType") {
            if (type1_numbers(font, "/PaintType") == std::vector{2.0})
                unplaced.push_back({"the stroking of glyphs"});
        } else if (!keyword(key, taken_type1_keys) && !keyword(key, meaningless_type1_keys)) {
            unplaced.push_back({concat("the Type 1 key ", quote(key))});
        }
    }
}

/// Unicode's maps and Mac Roman, which only repeats them, become characters.
void add_character_maps(const FontFace& face, std::vector<Unplaced>& unplaced) {
    constexpr unsigned unicode = 0;
    constexpr std::array<std::pair<unsigned, unsigned>, 3> taken{{{1, 0}, {3, 1}, {3, 10}}};
    constexpr std::pair<unsigned, unsigned> symbol{3, 0};
    for (const auto& [key, bytes] : subtables_of_cmap(face.sfnt()->table("cmap"))) {
        if (key.first == unicode || std::ranges::count(taken, key) != 0) continue;
        unplaced.push_back({key == symbol
                                ? "the symbol encoding, by which a key such as 'a' reaches U+F061"
                                : concat("the character map of platform ", key.first,
                                         " and encoding ", key.second),
                            "cmap"});
    }
}

}  // namespace

std::vector<Unplaced> unplaced_in(const FontFace& face) {
    std::vector<Unplaced> unplaced;
    if (face.woff_blocks().has_unreadable_metadata)
        unplaced.push_back({"WOFF metadata that cannot be unpacked"});
    if (face.woff_blocks().has_private_data) unplaced.push_back({"the WOFF file's private data"});
    if (face.cff() != nullptr) add_cff_keys(*face.cff(), unplaced);
    if (face.format() == OutlineFormat::type1) add_type1_keys(face.bytes(), unplaced);
    if (face.sfnt() != nullptr) add_character_maps(face, unplaced);
    return unplaced;
}

}  // namespace cubist::convert
