#include "text/line.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "font/face.hpp"

#include <fribidi.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

namespace cubist {
namespace {

struct Character {
    char32_t value = 0;
    std::size_t byte = 0;
    std::size_t style = 0;
    std::size_t font = 0;
    hb_script_t script = HB_SCRIPT_COMMON;
    FriBidiLevel level = 0;
    bool lies_sideways = false;

    [[nodiscard]] auto run_key() const {
        return std::tuple(style, font, script, level, lies_sideways);
    }
};

using CharacterRun = std::span<const Character>;

bool is_cursive(hb_script_t script) {
    return script == HB_SCRIPT_ARABIC || script == HB_SCRIPT_SYRIAC ||
           script == HB_SCRIPT_MONGOLIAN || script == HB_SCRIPT_NKO ||
           script == HB_SCRIPT_MANDAIC || script == HB_SCRIPT_PHAGS_PA;
}

/// The blocks that Unicode's Annex 50 mostly sets upright, or lets the font turn.
bool stands_upright(char32_t c) {
    constexpr std::array<std::pair<char32_t, char32_t>, 11> ranges{{{0x1100, 0x11FF},
                                                                    {0x2100, 0x2189},
                                                                    {0x2460, 0x24FF},
                                                                    {0x25A0, 0x27BF},
                                                                    {0x2E80, 0xA4CF},
                                                                    {0xAC00, 0xFAFF},
                                                                    {0xFE10, 0xFE1F},
                                                                    {0xFE30, 0xFE6F},
                                                                    {0xFF00, 0xFFE7},
                                                                    {0x1F000, 0x1FAFF},
                                                                    {0x20000, 0x3FFFF}}};
    return std::ranges::any_of(
        ranges, [c](const auto& range) { return range.first <= c && c <= range.second; });
}

/// Whether the selector after a character asks for this font's kind: U+FE0F for colour, and U+FE0E
/// for none.
bool suits_selector(const Font& font, char32_t selector) {
    return (selector == 0xFE0F || selector == 0xFE0E) &&
           FontFace::of(font).has_colours() == (selector == 0xFE0F);
}

std::vector<Character> characters_of(std::string_view line, std::span<const LineStyle> styles) {
    std::vector<Character> characters;
    std::size_t style = 0;
    for (std::string_view rest = line; !rest.empty();) {
        const std::size_t byte = line.size() - rest.size();
        while (style + 1 < styles.size() && byte >= styles[style].end)
            ++style;
        characters.push_back({take_utf8(rest).value_or(replacement_character), byte, style});
    }
    return characters;
}

/// Returns whether the line as a whole runs right to left.
bool assign_levels(std::span<Character> characters, Direction direction) {
    const auto count = static_cast<FriBidiStrIndex>(characters.size());
    std::vector<FriBidiChar> text;
    for (const Character& c : characters)
        text.push_back(c.value);
    std::vector<FriBidiCharType> types(text.size());
    std::vector<FriBidiBracketType> brackets(text.size());
    std::vector<FriBidiLevel> levels(text.size());
    fribidi_get_bidi_types(text.data(), count, types.data());
    fribidi_get_bracket_types(text.data(), count, types.data(), brackets.data());
    FriBidiParType base = direction == Direction::right_to_left   ? FRIBIDI_PAR_RTL
                          : direction == Direction::left_to_right ? FRIBIDI_PAR_LTR
                                                                  : FRIBIDI_PAR_ON;
    if (fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), count, &base,
                                            levels.data()) == 0)
        throw std::bad_alloc();
    for (std::size_t i = 0; i < levels.size(); ++i)
        characters[i].level = levels[i];
    return base == FRIBIDI_PAR_RTL;
}

/// Punctuation, digits and marks take the script before them, or at the start the one after.
void assign_scripts(std::span<Character> characters) {
    hb_script_t current = HB_SCRIPT_COMMON;
    for (Character& c : characters) {
        hb_script_t own = hb_unicode_script(hb_unicode_funcs_get_default(), c.value);
        if (own == HB_SCRIPT_HIRAGANA) own = HB_SCRIPT_KATAKANA;  // One script to OpenType.
        if (own != HB_SCRIPT_COMMON && own != HB_SCRIPT_INHERITED && own != HB_SCRIPT_UNKNOWN &&
            !is_mark(c.value)) {
            if (current == HB_SCRIPT_COMMON)
                for (Character& earlier : std::span(characters.data(), &c))
                    earlier.script = own;
            current = own;
        } else if (current == HB_SCRIPT_COMMON && own != HB_SCRIPT_INHERITED &&
                   own != HB_SCRIPT_UNKNOWN) {
            current = own;
        }
        c.script = current;
    }
}

/// A character stays with its marks and joiners, in the first font that has the most of them.
void assign_fonts(std::span<Character> characters, std::span<const LineStyle> styles) {
    for (std::size_t first = 0, last = 1; first < characters.size(); first = last++) {
        const std::size_t style = characters[first].style;
        const auto continues = [&](const Character& c) {
            return c.style == style && (is_mark(c.value) || is_ignorable(c.value));
        };
        while (last < characters.size() && continues(characters[last]))
            ++last;
        const std::span<Character> cluster = characters.subspan(first, last - first);
        const std::span<const Font> fonts = styles[style].fonts;
        if (fonts.size() == 1) continue;
        const auto coverage = [&, &serves = styles[style].serves](const Font& font) {
            const auto has = [&](char32_t c) {
                return font.find_glyph(c) &&
                       (!serves || serves(static_cast<std::size_t>(&font - fonts.data()), c));
            };
            const bool has_sequence =
                cluster.size() > 1 && is_ignorable(cluster[1].value) &&
                FontFace::of(font).has_sequence(cluster[0].value, cluster[1].value);
            return std::tuple(has(cluster[0].value),
                              cluster.size() > 1 && suits_selector(font, cluster[1].value),
                              has_sequence, std::ranges::count_if(cluster, [&](const Character& c) {
                                  return is_ignorable(c.value) || has(c.value);
                              }));
        };
        const auto best =
            static_cast<std::size_t>(std::ranges::max_element(fonts, {}, coverage) - fonts.begin());
        for (Character& c : cluster)
            c.font = best;
    }
}

/// In visual order, by rule L2 of the bidirectional algorithm.
std::vector<CharacterRun> runs_of(CharacterRun characters) {
    std::vector<CharacterRun> runs;
    FriBidiLevel highest = 0;
    for (std::size_t first = 0, last = 1; first < characters.size(); first = last++) {
        while (last < characters.size() &&
               characters[last].run_key() == characters[first].run_key())
            ++last;
        runs.push_back(characters.subspan(first, last - first));
        highest = std::max(highest, characters[first].level);
    }
    for (FriBidiLevel level = highest; level > 0; --level) {
        const auto reaches = [level](CharacterRun run) { return run[0].level >= level; };
        for (auto from = runs.begin();
             (from = std::find_if(from, runs.end(), reaches)) != runs.end();) {
            const auto to = std::find_if_not(from, runs.end(), reaches);
            std::reverse(from, to);
            from = to;
        }
    }
    return runs;
}

void warn_of_missing(CharacterRun run, std::size_t cluster, const Font& font, Warnings& warnings) {
    for (auto c = std::ranges::lower_bound(run, cluster, {}, &Character::byte); c != run.end();
         ++c) {
        if (font.find_glyph(c->value) || is_ignorable(c->value)) continue;
        std::string character;
        append_utf8(character, c->value);
        return warn_once(warnings,
                         {concat("no font has ", codepoint_name(c->value), " ", quote(character))});
    }
    warn_once(warnings, {concat("the layout rules of ", quote(font.info().name),
                                " replace a character with the glyph for missing ones")});
}

void shape_run(std::string_view line, CharacterRun run, const LineStyle& style,
               hb_direction_t direction, ShapedLine& out, Warnings& warnings) {
    const Owned<hb_buffer_t, hb_buffer_destroy> owned(hb_buffer_create());
    hb_buffer_t* const buffer = owned.get();
    std::string_view after = line.substr(run.back().byte);
    take_utf8(after);
    // The whole line goes in as context, so that letters join across a change of font or style.
    hb_buffer_add_utf8(buffer, line.data(), static_cast<int>(line.size()),
                       static_cast<unsigned>(run[0].byte),
                       static_cast<int>(line.size() - after.size() - run[0].byte));
    hb_buffer_set_direction(buffer, direction);
    hb_buffer_set_script(buffer, run[0].script);
    hb_buffer_set_language(buffer, style.language);
    const Font& font = style.fonts[run[0].font];
    hb_shape(FontFace::of(font).shaping_font(), buffer, style.features.data(),
             static_cast<unsigned>(style.features.size()));
    if (hb_buffer_allocation_successful(buffer) == 0)
        throw Error("the font's layout rules make more glyphs than HarfBuzz allows");

    unsigned count = 0;
    const hb_glyph_info_t* const infos = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t* const positions = hb_buffer_get_glyph_positions(buffer, nullptr);
    const double em = FontFace::of(font).shaping_em();
    const auto scaled = [&](hb_position_t x, hb_position_t y) {
        return style.size * Point{static_cast<double>(x), static_cast<double>(y)} / em;
    };
    const Synthesis* const synthesis = FontFace::of(font).synthesis();
    const double unit = style.size / font.info().metrics.units_per_em;
    for (unsigned i = 0; i < count; ++i) {
        if (infos[i].codepoint == 0) warn_of_missing(run, infos[i].cluster, font, warnings);
        out.glyphs.push_back({infos[i].codepoint, infos[i].cluster, run[0].style, run[0].font,
                              scaled(positions[i].x_offset, positions[i].y_offset),
                              scaled(positions[i].x_advance, positions[i].y_advance),
                              is_cursive(run[0].script) && line[infos[i].cluster] != ' '});
        ShapedGlyph& glyph = out.glyphs.back();
        if (synthesis != nullptr) {
            glyph.offset = synthesis->map(glyph.offset);
            glyph.advance.x = unit * synthesis->advance(glyph.advance.x / unit);
        }
        if (!run[0].lies_sideways) continue;
        constexpr Affine clockwise{0, -1, 1, 0};
        glyph.offset = clockwise(glyph.offset - Point{0, style.size * sideways_baseline(font)});
        glyph.advance = clockwise(glyph.advance);
        glyph.lies_sideways = true;
    }
}

}  // namespace

bool is_mark(char32_t c) {
    const hb_unicode_general_category_t category =
        hb_unicode_general_category(hb_unicode_funcs_get_default(), c);
    return category >= HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK &&
           category <= HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK;
}

bool is_ignorable(char32_t character) {
    const bool selector = (character >= 0xFE00 && character <= 0xFE0F) ||
                          (character >= 0xE0100 && character <= 0xE01EF);
    return selector || hb_unicode_general_category(hb_unicode_funcs_get_default(), character) ==
                           HB_UNICODE_GENERAL_CATEGORY_FORMAT;
}

void warn_once(Warnings& warnings, Diagnostic warning) {
    if (std::ranges::find(warnings, warning.message, &Diagnostic::message) == warnings.end())
        warnings.push_back(std::move(warning));
}

std::vector<Layer> layers_to_draw(const Font& font, GlyphId id, Warnings& warnings) {
    std::vector<Layer> layers = font.layers(id);
    if (!layers.empty()) return layers;
    const FontFace& face = FontFace::of(font);
    if (face.sfnt() != nullptr && face.sfnt()->has("SVG ") && !face.sfnt()->has("COLR"))
        warn_once(warnings, {concat("the colours of ", quote(font.info().name),
                                    " are in an 'SVG ' table, which is not read, so its glyphs "
                                    "give only their plain outline"),
                             {face.file()}});
    return {{id, std::nullopt}};
}

std::shared_ptr<const picture::Item> picture_to_draw(const Font& font, GlyphId id) {
    return FontFace::of(font).has_colours() && font.layers(id).empty() ? font.picture(id) : nullptr;
}

void warn_of_lost_picture(const Font& font, Warnings& warnings) {
    warn_once(warnings,
              {concat("outlines cannot show the colour glyphs of ", quote(font.info().name),
                      ", so those give only their plain outline, which may be empty"),
               {FontFace::of(font).file()}});
}

double sideways_baseline(const Font& font) {
    const FontMetrics& metrics = font.info().metrics;
    return (metrics.ascender + metrics.descender) / 2 / metrics.units_per_em;
}

ShapedLine shape_line(std::string_view line, std::span<const LineStyle> styles, Direction direction,
                      hb_script_t script, Warnings& warnings) {
    if (line.size() > std::size_t{1} << 30)
        throw Error("a line of text cannot be longer than 1 GiB");
    std::vector<Character> characters = characters_of(line, styles);
    ShapedLine shaped;
    if (characters.empty()) return shaped;
    const bool upward = direction == Direction::bottom_to_top;
    const bool vertical = upward || direction == Direction::top_to_bottom;
    if (!vertical) shaped.right_to_left = assign_levels(characters, direction);
    assign_scripts(characters);
    assign_fonts(characters, styles);
    for (Character& c : characters) {
        if (script != HB_SCRIPT_INVALID) c.script = script;
        if (upward) c.level = 1;
        if (!vertical || upward || !styles[c.style].sideways) continue;
        const bool follows = &c != characters.data() && (is_mark(c.value) || is_ignorable(c.value));
        c.lies_sideways = follows ? (&c)[-1].lies_sideways : !stands_upright(c.value);
    }
    for (const CharacterRun run : runs_of(characters)) {
        const bool backward =
            run[0].lies_sideways
                ? hb_script_get_horizontal_direction(run[0].script) == HB_DIRECTION_RTL
                : run[0].level % 2 != 0;
        const hb_direction_t way = vertical && !run[0].lies_sideways
                                       ? (backward ? HB_DIRECTION_BTT : HB_DIRECTION_TTB)
                                   : backward ? HB_DIRECTION_RTL
                                              : HB_DIRECTION_LTR;
        shape_run(line, run, styles[run[0].style], way, shaped, warnings);
    }
    return shaped;
}

}  // namespace cubist
