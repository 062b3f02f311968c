#include "text/clusters.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "font/face.hpp"

#include <algorithm>

namespace cubist {
namespace {

/// For glyphs that stand for no character, since a reader would otherwise invent one.
constexpr char32_t zero_width_space = 0x200B;

bool is_line_break(char32_t c) {
    return c == U'\n' || c == U'\r' || c == U'\u2028' || c == U'\u2029';
}

bool runs_right_to_left(char32_t c) {
    return hb_script_get_horizontal_direction(
               hb_unicode_script(hb_unicode_funcs_get_default(), c)) == HB_DIRECTION_RTL;
}

std::string as_seen(std::string_view text) {
    std::u32string characters;
    while (!text.empty())
        if (const char32_t c = take_utf8(text).value_or(replacement_character); !is_line_break(c))
            characters += c;
    if (characters.empty()) characters = zero_width_space;
    if (runs_right_to_left(characters[0])) std::ranges::reverse(characters);
    std::string seen;
    for (const char32_t c : characters)
        append_utf8(seen, c);
    return seen;
}

std::string mapped_character(const Font& font, GlyphId id) {
    const std::vector<char32_t> codepoints = FontFace::of(font).characters().codepoints_of(id);
    // Some fonts also map control characters to the space.
    const auto printable = std::ranges::lower_bound(codepoints, U' ');
    std::string text;
    append_utf8(text, printable != codepoints.end() ? *printable : replacement_character);
    return text;
}

/// Readers end a line wherever the direction changes, so a word on a curve becomes one cluster.
std::vector<Cluster> with_bent_words_joined(std::vector<Cluster> clusters) {
    std::vector<Cluster> joined;
    bool is_bent = false;
    for (Cluster& next : clusters) {
        const bool continues_word =
            !joined.empty() && joined.back().text != " " && next.text != " ";
        is_bent = continues_word &&
                  (is_bent || joined.back().glyphs.back().degrees != next.glyphs.front().degrees);
        if (!is_bent) {
            joined.push_back(std::move(next));
            continue;
        }
        Cluster& word = joined.back();
        word.glyphs = {word.glyphs.data(), word.glyphs.size() + next.glyphs.size()};
        word.text += next.text;
    }
    return joined;
}

}  // namespace

std::vector<Cluster> clusters_of(const Layout& layout) {
    const std::span<const Placement> all = layout.placements;
    const std::string_view text = layout.text;
    std::vector<std::size_t> starts{text.size()};
    for (const Placement& placement : all) {
        if (placement.font >= layout.fonts.size())
            throw Error(concat("a placement names font ", placement.font, ", but the layout has ",
                               layout.fonts.size()));
        starts.push_back(std::min(placement.cluster, text.size()));
    }
    std::ranges::sort(starts);
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());

    std::vector<Cluster> clusters;
    std::vector<bool> is_said(starts.size());
    for (std::size_t first = 0, last = 1; first < all.size(); first = last++) {
        const Placement& glyph = all[first];
        if (glyph.cluster >= text.size()) {
            clusters.push_back(
                {all.subspan(first, 1), mapped_character(layout.fonts[glyph.font], glyph.glyph)});
            continue;
        }
        while (last < all.size() && all[last].cluster == glyph.cluster)
            ++last;
        const auto index = static_cast<std::size_t>(
            std::ranges::lower_bound(starts, glyph.cluster) - starts.begin());
        const std::size_t size = is_said[index] ? 0 : starts[index + 1] - starts[index];
        is_said[index] = true;
        clusters.push_back(
            {all.subspan(first, last - first), as_seen(text.substr(glyph.cluster, size))});
    }
    return with_bent_words_joined(std::move(clusters));
}

}  // namespace cubist
