#include "selection.hpp"

#include "options.hpp"

#include <charconv>

namespace cubist::tool {
namespace {

char32_t codepoint(std::string_view text) {
    std::string_view digits = text;
    if (const std::string prefix = lower_case(text.substr(0, 2)); prefix == "u+" || prefix == "0x")
        digits.remove_prefix(2);
    std::uint32_t value = 0;
    const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
    if (error != std::errc{} || end != digits.data() + digits.size() || value > 0x10FFFF)
        throw Error(in_quotes(text) + " is not a code point such as U+00E9");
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
    if (last < first) throw Error("the range " + in_quotes(text) + " runs backwards");
    return std::pair(first, last);
}

}  // namespace

void add_selection_options(Command& command, GlyphSelection& selection) {
    command.section("Glyphs (all by default)");
    command.option("--text", "TEXT", "The glyphs of these characters, unshaped",
                   [&](const std::string& text) { selection.add_text(text); });
    command.option("--unicodes", "LIST", "Code points and ranges, such as U+41-5A,E9",
                   [&](const std::string& list) {
                       for (const std::string_view part : comma_list(list)) {
                           const auto [first, last] = range(part, codepoint);
                           selection.add_characters(first, last);
                       }
                   });
    command.option("--glyphs", "LIST", "Glyph names, such as A,eacute",
                   [&](const std::string& list) {
                       for (const std::string_view part : comma_list(list))
                           selection.add_name(std::string(part));
                   });
    command.option("--gids", "LIST", "Glyph ids and ranges, such as 3,36-61",
                   [&](const std::string& list) {
                       for (const std::string_view part : comma_list(list)) {
                           const auto [first, last] = range(part, glyph_id);
                           selection.add_ids(first, last);
                       }
                   });
}

std::vector<GlyphId> glyphs_of(const Font& font, const GlyphSelection& selection,
                               Console& console) {
    GlyphSelection::Found found = selection.find_in(font);
    for (const Diagnostic& missing : found.missing)
        console.error(missing);
    return std::move(found.ids);
}

}  // namespace cubist::tool
