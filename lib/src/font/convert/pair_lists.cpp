#include "font/convert/pair_lists.hpp"

#include "base/file.hpp"
#include "base/places.hpp"
#include "base/scanner.hpp"
#include "base/unicode.hpp"
#include "font/face.hpp"

#include <hb.h>

#include <hb-ot.h>

#include <algorithm>
#include <cmath>

namespace cubist::convert {
namespace {

namespace fs = std::filesystem;

struct SubtableHeader {
    std::size_t length = 0;  ///< Of what follows the header.
    bool is_list_of_horizontal_pairs = false;
    bool overrides = false;
};

SubtableHeader read_header(ByteReader& in, bool is_apple) {
    if (is_apple) {
        const std::size_t length = in.u32();
        const unsigned kind = in.u16();
        in.skip(2);
        return {length - 8, kind == 0};
    }
    constexpr unsigned horizontal = 0x1;
    constexpr unsigned overrides = 0x8;
    in.skip(2);
    const std::size_t length = in.u16();
    const unsigned kind = in.u16();
    return {length - 6, (kind & ~overrides) == horizontal, (kind & overrides) != 0};
}

GlyphPairs read_pairs(ByteReader in, std::size_t glyph_count) {
    constexpr std::size_t pair_size = 6;
    const bool is_apple = in.u16() == 1;
    if (is_apple) in.skip(2);
    GlyphPairs pairs;
    for (std::uint32_t left_to_read = in.number(is_apple ? 4 : 2); left_to_read > 0;
         --left_to_read) {
        const SubtableHeader header = read_header(in, is_apple);
        if (!header.is_list_of_horizontal_pairs)
            throw Error("it holds more than lists of horizontal pairs");
        // The length of a large subtable has overflowed, so its count is trusted instead.
        const std::size_t count = in.u16();
        in.skip(6);
        for (ByteReader list = in.take(pair_size * count); !list.empty();) {
            const GlyphId left = list.u16();
            const GlyphId right = list.u16();
            const int value = list.i16();
            if (std::max(left, right) >= glyph_count) continue;
            int& total = pairs[{left, right}];
            total = std::clamp(header.overrides ? value : total + value, -0x8000, 0x7FFF);
        }
        const std::size_t used = 8 + pair_size * count;
        if (left_to_read > 1 && header.length > used && header.length - used <= in.size())
            in.skip(header.length - used);
    }
    return pairs;
}

GlyphPairs as_read(const GlyphPairs& seen, const CharacterList& characters) {
    const std::set<GlyphId> backward = right_to_left_glyphs(characters);
    GlyphPairs pairs;
    for (const auto& [pair, value] : seen) {
        const auto [left, right] = pair;
        pairs[backward.contains(left) || backward.contains(right) ? std::pair(right, left) : pair] =
            value;
    }
    return pairs;
}

/// In any letter case. Empty if there is none.
fs::path afm_beside(const fs::path& font) {
    std::error_code error;
    if (!fs::is_regular_file(font, error)) return {};
    const std::string wanted = font.stem().string() + ".afm";
    if (fs::exists(font.parent_path() / wanted, error)) return font.parent_path() / wanted;
    for (fs::directory_iterator entry(font.has_parent_path() ? font.parent_path() : ".", error);
         !error && entry != fs::directory_iterator(); entry.increment(error))
        if (equal_ignoring_case(entry->path().filename().string(), wanted)) return entry->path();
    return {};
}

std::vector<std::string_view> words_of(std::string_view line) {
    std::vector<std::string_view> words;
    for (line = trim(line); !line.empty(); line = trim(line.substr(words.back().size())))
        words.push_back(line.substr(0, line.find_first_of(" \t;", 1)));
    return words;
}

GlyphPairs read_afm(std::string_view text, const Font& font, Warnings& warnings) {
    constexpr double afm_em = 1000;
    const std::string own_name = FontFace::of(font).facts().postscript;
    GlyphPairs pairs;
    std::size_t without_glyph = 0;
    bool is_vertical = false;
    for (std::size_t number = 1; !text.empty(); ++number) {
        const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
        const std::vector<std::string_view> words = words_of(text.substr(0, end));
        text.remove_prefix(
            std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1)));
        if (words.empty()) continue;
        if (words[0] == "FontName" && words.size() > 1 && words[1] != own_name)
            warnings.push_back({concat("its kerning is used, though it names the font ",
                                       quote(words[1]), " and not ", quote(own_name)),
                                {.line = number}});
        if (words[0].starts_with("StartKernPairs")) is_vertical = words[0].ends_with('1');
        if (is_vertical || (words[0] != "KPX" && words[0] != "KP")) continue;
        const std::optional<double> amount =
            words.size() > 3 ? Scanner(words[3]).number() : std::nullopt;
        const double value =
            std::round(amount.value_or(0) * font.info().metrics.units_per_em / afm_em);
        if (!amount || std::abs(value) > 0x7FFF)
            throw Error("a kerning pair needs two names and a number that fits 16 bits",
                        {.line = number});
        const std::optional<GlyphId> left = font.find_glyph(words[1]);
        const std::optional<GlyphId> right = font.find_glyph(words[2]);
        if (left && right) {
            pairs[{*left, *right}] = static_cast<int>(value);
        } else {
            ++without_glyph;
        }
    }
    if (without_glyph > 0)
        warnings.push_back({concat(
            "kerning pairs that name a glyph which the font lacks are left out: ", without_glyph)});
    return pairs;
}

}  // namespace

std::set<GlyphId> right_to_left_glyphs(const CharacterList& characters) {
    hb_unicode_funcs_t* const unicode = hb_unicode_funcs_get_default();
    std::set<GlyphId> glyphs;
    for (const auto& [c, id] : characters)
        if (hb_script_get_horizontal_direction(hb_unicode_script(unicode, c)) == HB_DIRECTION_RTL &&
            hb_unicode_general_category(unicode, c) != HB_UNICODE_GENERAL_CATEGORY_DECIMAL_NUMBER)
            glyphs.insert(id);
    return glyphs;
}

CharacterList with_right_to_left_forms(CharacterList characters, const FontFace& face) {
    const std::set<GlyphId> encoded = right_to_left_glyphs(characters);
    if (encoded.empty() || face.sfnt() == nullptr) return characters;
    using Set = Owned<hb_set_t, hb_set_destroy>;
    const Set lookups(hb_set_create());
    const Set forms(hb_set_create());
    for (const GlyphId id : encoded)
        hb_set_add(forms.get(), id);
    hb_face_t* const font = hb_font_get_face(face.harfbuzz().font());
    hb_ot_layout_collect_lookups(font, HB_OT_TAG_GSUB, nullptr, nullptr, nullptr, lookups.get());
    hb_ot_layout_lookups_substitute_closure(font, lookups.get(), forms.get());
    char32_t letter = 0;
    for (const auto& [c, id] : characters) {
        hb_set_del(forms.get(), id);
        if (letter == 0 && !right_to_left_glyphs({{c, id}}).empty()) letter = c;
    }
    for (hb_codepoint_t id = HB_SET_VALUE_INVALID; hb_set_next(forms.get(), &id) != 0;)
        characters.emplace_back(letter, id);
    return characters;
}

GlyphPairs read_kern_table(ByteReader table, std::size_t glyph_count,
                           const CharacterList& characters) {
    return as_read(read_pairs(table, glyph_count), characters);
}

GlyphPairs read_afm_beside(const Font& font, Warnings& warnings) {
    const FontFace& face = FontFace::of(font);
    const std::string file =
        face.format() == OutlineFormat::type1 ? afm_beside(face.file()).string() : "";
    if (file.empty()) return {};
    GlyphPairs pairs;
    with_place(in_file(file), &warnings, [&](Warnings& raised) {
        pairs = read_afm(decode_marked(read_file(file, Limits{}.document_bytes)), font, raised);
    });
    return as_read(pairs, face.characters().entries());
}

}  // namespace cubist::convert
