#include "selection.hpp"

#include "base/unicode.hpp"
#include "options.hpp"

#include <charconv>
#include <numeric>

namespace cubist::tool {
namespace {

char32_t codepoint(std::string_view text) {
    std::string_view digits = text;
    if (starts_ignoring_case(digits, "u+") || starts_ignoring_case(digits, "0x"))
        digits.remove_prefix(2);
    std::uint32_t value = 0;
    const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
    if (error != std::errc{} || end != digits.data() + digits.size() || value > 0x10FFFF)
        throw Error(quote(text) + " is not a code point such as U+00E9");
    return value;
}

GlyphId glyph_id(std::string_view text) {
    return static_cast<GlyphId>(whole_number(text, 0, 0xFFFFFF));
}

/// "5" or "5-9".
auto range(std::string_view text, auto read) {
    const std::size_t dash = text.find('-', 1);
    const auto first = read(text.substr(0, dash));
    const auto last = dash == std::string_view::npos ? first : read(text.substr(dash + 1));
    if (last < first) throw Error(concat("the range ", quote(text), " runs backwards"));
    return std::pair(first, last);
}

}  // namespace

void Selection::add_text(std::string_view text) {
    if (text.empty()) throw Error("the text is empty");
    while (!text.empty()) {
        const std::optional<char32_t> c = take_utf8(text);
        if (!c) throw Error("the text is not UTF-8");
        add_characters(*c, *c);
    }
}

void Selection::add_characters(char32_t first, char32_t last) {
    requests_.emplace_back([=](const Font& font, std::vector<GlyphId>& ids) {
        // A range may have gaps, as most blocks of Unicode do, but not be empty.
        const std::size_t before = ids.size();
        for (char32_t c = first; c <= last; ++c)
            if (const std::optional<GlyphId> id = font.find_glyph(c)) ids.push_back(*id);
        if (ids.size() == before) ids.push_back(font.glyph_for(first));
    });
}

void Selection::add_ids(GlyphId first, GlyphId last) {
    requests_.emplace_back([=](const Font& font, std::vector<GlyphId>& ids) {
        static_cast<void>(font.glyph_name(last));  // Throws, and says how many there are.
        for (GlyphId id = first; id <= last; ++id)
            ids.push_back(id);
    });
}

void Selection::add_options(Command& command) {
    command.section("Glyphs (all by default)");
    command.option("--text", "TEXT", "The glyphs of these characters, unshaped",
                   [this](const std::string& text) { add_text(text); });
    command.option("--unicodes", "LIST", "Code points and ranges, such as U+41-5A,E9",
                   [this](const std::string& list) {
                       for (const std::string_view part : comma_list(list)) {
                           const auto [first, last] = range(part, codepoint);
                           add_characters(first, last);
                       }
                   });
    command.option(
        "--glyphs", "LIST", "Glyph names, such as A,eacute", [this](const std::string& list) {
            for (const std::string_view part : comma_list(list))
                requests_.emplace_back(
                    [name = std::string(part)](const Font& font, std::vector<GlyphId>& ids) {
                        ids.push_back(font.glyph_named(name));
                    });
        });
    command.option("--gids", "LIST", "Glyph ids and ranges, such as 3,36-61",
                   [this](const std::string& list) {
                       for (const std::string_view part : comma_list(list)) {
                           const auto [first, last] = range(part, glyph_id);
                           add_ids(first, last);
                       }
                   });
}

std::vector<GlyphId> Selection::glyphs_of(const Font& font, Console& console) const {
    std::vector<GlyphId> ids(is_everything() ? font.info().glyph_count : 0);
    std::iota(ids.begin(), ids.end(), 0);
    for (const Request& request : requests_) {
        try {
            request(font, ids);
        } catch (const Error& error) {
            console.error(error.diagnostic());
        }
    }
    std::vector<bool> seen(font.info().glyph_count);
    std::erase_if(ids, [&](GlyphId id) {
        const bool repeated = seen.at(id);
        seen[id] = true;
        return repeated;
    });
    return ids;
}

}  // namespace cubist::tool
