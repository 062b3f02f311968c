#include "icons/codepoints.hpp"

#include "base/number.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace cubist::icons {
namespace {

struct CodeRange {
    char32_t first;
    char32_t last;

    [[nodiscard]] constexpr bool contains(char32_t c) const { return c >= first && c <= last; }
};

constexpr CodeRange all_characters{0x20, 0x10FFFD};
constexpr CodeRange surrogates{0xD800, 0xDFFF};
constexpr CodeRange pictographs{0x1F000, 0x1FAFF};
/// With the private ones of Japanese telephones.
constexpr std::array<CodeRange, 4> older_emoji{
    {{0xA9, 0xA9}, {0xAE, 0xAE}, {0x203C, 0x3299}, {0xE000, 0xE5FF}}};
constexpr std::array<CodeRange, 3> private_use{
    {{0xE000, 0xF8FF}, {0xF0000, 0xFFFFD}, {0x100000, 0x10FFFD}}};

bool can_be_mapped(char32_t c) {
    constexpr char32_t last_two_of_a_plane = 0xFFFE;
    return all_characters.contains(c) && !surrogates.contains(c) &&
           (c & last_two_of_a_plane) != last_two_of_a_plane;
}

/// Empty unless the name is all code points. Noto's have a prefix and underscores.
std::u32string spelt_by(std::string_view name) {
    constexpr std::string_view prefix = "emoji_u";
    if (name.starts_with(prefix)) name.remove_prefix(prefix.size());
    std::u32string characters;
    for (std::size_t start = 0; start <= name.size();) {
        const std::size_t end = std::min(name.find_first_of("-_", start), name.size());
        const std::optional<std::uint32_t> code =
            parse_hexadecimal(name.substr(start, end - start));
        if (!code || !can_be_mapped(*code)) return {};
        if (*code != emoji_selector) characters += *code;
        start = end + 1;
    }
    return characters;
}

bool is_emoji(const std::u32string& characters) {
    constexpr char32_t keycap = 0x20E3;
    if (characters.empty()) return false;
    const auto has_first = [&](const CodeRange& range) { return range.contains(characters[0]); };
    return has_first(pictographs) || std::ranges::any_of(older_emoji, has_first) ||
           characters.back() == keycap;
}

}  // namespace

Spellings emoji_named(std::span<const std::string> names) {
    Spellings emoji;
    bool has_pictograph = false;
    for (const std::string& name : names) {
        std::u32string characters = spelt_by(name);
        if (!is_emoji(characters)) continue;
        has_pictograph |= pictographs.contains(characters[0]);
        emoji[name] = std::move(characters);
    }
    return has_pictograph ? emoji : Spellings{};
}

Codepoints completed(Codepoints known, std::span<const std::string> names, const Spellings& emoji) {
    std::set<char32_t> taken;
    std::map<char32_t, std::string> owners;
    for (const auto& [name, code] : known) {
        if (!can_be_mapped(code))
            throw Error(concat(quote(name), " cannot have the code point ", codepoint_name(code)));
        taken.insert(code);
        if (std::ranges::binary_search(names, name) && !owners.emplace(code, name).second)
            throw Error(concat(quote(owners[code]), " and ", quote(name),
                               " have the same code point, ", codepoint_name(code)));
    }
    for (const auto& [name, characters] : emoji)
        if (characters.size() == 1 && !known.contains(name) && taken.insert(characters[0]).second)
            known[name] = characters[0];

    auto range = private_use.begin();
    char32_t next = range->first;
    for (const std::string& name : names) {
        if (known.contains(name)) continue;
        while (!taken.insert(next).second) {
            if (next++ < range->last) continue;
            if (++range == private_use.end())
                throw Error(concat("no private code point is left for ", quote(name)));
            next = range->first;
        }
        known[name] = next;
    }
    return known;
}

}  // namespace cubist::icons
