#include "font/opentype/required_tables.hpp"

#include "base/scanner.hpp"
#include "base/text.hpp"
#include "font/opentype/cmap.hpp"
#include "font/opentype/coverage_bits.hpp"
#include "font/opentype/metrics.hpp"
#include "font/opentype/name_table.hpp"
#include "font/read/big_endian.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

void mark_style_in_head(Tables& tables, const FontFacts& facts) {
    tables.set_bits(head::style, head::style_bold, facts.bold);
    tables.set_bits(head::style, head::style_italic, facts.italic);
}

void mark_style_in_os2(Tables& tables, const FontFacts& facts) {
    tables.set_bits(os2::selection, os2::selects_bold, facts.bold);
    tables.set_bits(os2::selection, os2::selects_italic, facts.italic);
    tables.set_bits(os2::selection, os2::selects_regular, !facts.bold && !facts.italic);
    if (!facts.italic) tables.set_bits(os2::selection, os2::selects_oblique, false);
}

void slope_caret(Tables& tables, double degrees) {
    const double rise = degrees == 0 ? 1 : 1000;
    const Point caret = Affine::rotate_degrees(degrees).linear({0, rise});
    tables.set(hhea.caret_rise, caret.y);
    tables.set(hhea.caret_run, caret.x);
}

/// From a text such as "Version 003.002".
double revision_of(const FontFacts& facts) {
    constexpr double largest = 32'767;
    const auto text = facts.texts.find(name_id::version);
    const std::size_t digit =
        text != facts.texts.end() ? text->second.find_first_of("0123456789") : std::string::npos;
    if (digit == std::string::npos) return 1;
    const double number =
        Scanner(std::string_view(text->second).substr(digit)).number().value_or(1);
    return number <= largest ? number : 1;
}

void add_head(Tables& tables, const Description& font) {
    constexpr int baseline_and_bearing_at_origin = 3;
    constexpr int left_to_right_with_neutrals = 2;
    tables["head"].assign(head::size, '\0');
    tables.set(head::version, 1);
    tables.set(head::revision, revision_of(font.facts));
    tables.set(head::magic_number, 0x5F0F3CF5);
    tables.set(head::flags, baseline_and_bearing_at_origin);
    tables.set(head::units_per_em, font.metrics.units_per_em);
    tables.set(head::smallest_readable_size, 8);
    tables.set(head::direction_hint, left_to_right_with_neutrals);
    mark_style_in_head(tables, font.facts);
}

void add_hhea(Tables& tables, const Description& font) {
    tables[hhea.table].assign(MetricsHeader::size, '\0');
    tables.set(hhea.version, fixed_one);
    tables.set(hhea.ascender, font.metrics.ascender);
    tables.set(hhea.descender, font.metrics.descender);
    slope_caret(tables, font.facts.italic_angle);
}

void add_post(Tables& tables, const Description& font) {
    const FontFacts& facts = font.facts;
    const double em = font.metrics.units_per_em;
    const bool has_underline = facts.underline_thickness > 0;
    tables["post"].assign(post::header_size, '\0');
    tables.set(post::version, 3);
    tables.set(post::italic_angle, facts.italic_angle);
    tables.set(post::underline_top,
               has_underline ? facts.underline_position + std::floor(facts.underline_thickness / 2)
                             : -em / 10);
    tables.set(post::underline_thickness, has_underline ? facts.underline_thickness : em / 20);
    tables.set(post::is_fixed_pitch, facts.fixed_pitch ? 1 : 0);
}

void add_os2(Tables& tables, std::span<const PackedGlyph> glyphs, const Description& font) {
    struct Proportion {
        Field field;
        double of_em;
    };
    constexpr auto customary = std::to_array<Proportion>({{os2::subscript_x_size, 0.65},
                                                          {os2::subscript_y_size, 0.6},
                                                          {os2::subscript_y_offset, 0.075},
                                                          {os2::superscript_x_size, 0.65},
                                                          {os2::superscript_y_size, 0.6},
                                                          {os2::superscript_y_offset, 0.35},
                                                          {os2::strikeout_size, 0.05},
                                                          {os2::strikeout_position, 0.3}});
    const FontFacts& facts = font.facts;
    tables["OS/2"].assign(os2::version_4_size, '\0');
    tables["OS/2"].replace(os2::vendor.offset, 4, "NONE");
    tables.set(os2::version, 4);
    tables.set(os2::average_advance, average_advance(glyphs));
    tables.set(os2::weight_class, facts.weight);
    tables.set(os2::width_class, facts.width_class);
    tables.set(os2::embedding, facts.embedding);
    for (const auto& [field, of_em] : customary)
        tables.set(field, of_em * font.metrics.units_per_em);
    mark_style_in_os2(tables, facts);
    if (!font.characters.empty()) {
        tables.set(os2::first_character, std::min<char32_t>(font.characters.front().first, 0xFFFF));
        tables.set(os2::last_character, std::min<char32_t>(font.characters.back().first, 0xFFFF));
    }
    tables.set(os2::typo_ascender, font.metrics.ascender);
    tables.set(os2::typo_descender, font.metrics.descender);
    // Windows cuts off what lies beyond these.
    const Box box = font_box(glyphs);
    tables.set(os2::win_ascent, std::max({0.0, font.metrics.ascender, box.max.y}));
    tables.set(os2::win_descent, std::max({0.0, -font.metrics.descender, -box.min.y}));
    declare_coverage(tables, font.characters);
    tables.set(os2::x_height, facts.x_height);
    tables.set(os2::cap_height, facts.cap_height);
    tables.set(os2::break_character, ' ');
}

void add_name(Tables& tables, const Description& font) {
    NameRecords names({});
    for (const auto& [id, text] : font.facts.texts)
        names.replace(id, text);
    names.name_style(font);
    tables["name"] = names.table();
}

}  // namespace

void add_required_tables(Tables& tables, std::span<const PackedGlyph> glyphs,
                         const Description& font) {
    const double em = font.metrics.units_per_em;
    if (em < 16 || em > 16'384) throw Error(concat("OpenType cannot have an em of ", em, " units"));
    if (!tables.has("head")) add_head(tables, font);
    if (!tables.has("hhea")) add_hhea(tables, font);
    if (tables.reader("post").size() < post::header_size) add_post(tables, font);
    if (!tables.holds(os2::last_character)) add_os2(tables, glyphs, font);
    if (!tables.has("cmap")) tables["cmap"] = cmap_table(font);
    if (!tables.has("name")) add_name(tables, font);
}

void mark_style(Tables& tables, const FontFacts& facts) {
    mark_style_in_head(tables, facts);
    mark_style_in_os2(tables, facts);
}

void set_italic_angle(Tables& tables, double degrees) {
    tables.set(post::italic_angle, degrees);
    slope_caret(tables, degrees);
}

}  // namespace cubist::convert
