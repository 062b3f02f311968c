#include "font/convert/names.hpp"

#include "base/fingerprint.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "font/face.hpp"

#include <functional>
#include <unordered_set>

namespace cubist::convert {
namespace {

constexpr std::size_t longest_name = 63;

bool is_allowed(char c) {
    constexpr std::string_view delimiters = "[](){}<>/%";
    return c > ' ' && c <= '~' && delimiters.find(c) == std::string_view::npos;
}

}  // namespace

std::string postscript_font_name(std::string_view name) {
    std::string plain(name);
    std::erase_if(plain, [](char c) { return !is_allowed(c); });
    if (!plain.empty() && plain.size() <= longest_name && std::ranges::all_of(name, is_ascii))
        return plain;
    if (plain.empty() || plain[0] == '-') plain.insert(0, "Font");
    const std::string ending = "-" + fingerprint(name);
    return plain.substr(0, longest_name - ending.size()) + ending;
}

std::vector<std::string> postscript_glyph_names(std::span<const std::string> names) {
    std::vector<std::string> distinct;
    std::unordered_set<std::string> taken;
    for (const std::string& given : names) {
        std::string stem = distinct.empty() ? ".notdef" : given.substr(0, longest_name);
        std::ranges::replace_if(stem, std::not_fn(is_allowed), '_');
        std::string name = stem;
        for (std::size_t n = distinct.size(); name.empty() || !taken.insert(name).second; ++n) {
            const std::string ending = concat(".", n);
            name = stem.substr(0, longest_name - ending.size()) + ending;
        }
        distinct.push_back(std::move(name));
    }
    return distinct;
}

std::string FileNames::next(std::string wanted) {
    std::erase_if(wanted, [](char c) {
        return !is_letter(c) && !is_digit(c) && c != '-' && c != '_' && c != '.';
    });
    if (wanted.empty() || wanted.starts_with('.')) wanted.insert(0, "Font");
    std::string name = wanted;
    for (int number = 2; !taken_.insert(to_lower(name)).second; ++number)
        name = concat(wanted, "-", number);
    return name;
}

std::string name_of_character(char32_t c) {
    constexpr char32_t last_of_first_plane = 0xFFFF;
    if (c == U' ') return "space";
    if (c <= U'z' && is_letter(static_cast<char>(c))) return {static_cast<char>(c)};
    return (c <= last_of_first_plane ? "uni" : "u") + codepoint_name(c).substr(2);
}

std::string telling_name(const Font& font, GlyphId id) {
    std::string name = font.glyph_name(id);
    if (name != concat("gid", id)) return name;
    const std::vector<char32_t> characters = FontFace::of(font).characters().codepoints_of(id);
    const auto c = std::ranges::lower_bound(characters, U' ');
    return c != characters.end() ? name_of_character(*c) : name;
}

ExportedGlyphs exported_glyphs(const Font& font, bool follow_source, bool with_telling_names) {
    const std::span<const DrawnGlyph> drawn = FontFace::of(font).drawn();
    ExportedGlyphs glyphs;
    for (GlyphId id = 0; id < font.info().glyph_count; ++id) {
        std::string name = with_telling_names ? telling_name(font, id) : font.glyph_name(id);
        if (follow_source && !drawn.empty()) {
            if (id != 0 && !drawn[id].is_exported) continue;
            if (!drawn[id].exported_name.empty()) name = drawn[id].exported_name;
        }
        glyphs.ids.push_back(id);
        glyphs.names.push_back(std::move(name));
    }
    const std::vector<std::string> wanted =
        std::exchange(glyphs.names, postscript_glyph_names(glyphs.names));
    for (std::size_t i = 1; i < wanted.size(); ++i)
        if (wanted[i] != glyphs.names[i]) glyphs.altered.push_back(quote(wanted[i]));
    return glyphs;
}

}  // namespace cubist::convert
