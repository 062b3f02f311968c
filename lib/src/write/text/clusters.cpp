#include "write/text/clusters.hpp"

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

std::string as_seen(std::u32string characters) {
    std::erase_if(characters, is_line_break);
    if (characters.empty()) characters = zero_width_space;
    if (runs_right_to_left(characters[0])) std::ranges::reverse(characters);
    std::string seen;
    for (const char32_t c : characters)
        append_utf8(seen, c);
    return seen;
}

/// The first cluster that HarfBuzz makes of the text from `start` on.
struct ShapedCluster {
    std::vector<GlyphId> glyphs;
    std::size_t size = 0;  // Bytes.
};

ShapedCluster shape_one_cluster(const Font& font, std::string_view text, std::size_t start) {
    constexpr std::size_t longest_cluster = 64;  // Bytes.
    std::size_t end = std::min(text.size(), start + longest_cluster);
    while (end < text.size() && !starts_character(text[end]))
        ++end;
    const Owned<hb_buffer_t, hb_buffer_destroy> buffer(hb_buffer_create());
    hb_buffer_add_utf8(buffer.get(), text.data(), static_cast<int>(text.size()),
                       static_cast<unsigned>(start), static_cast<int>(end - start));
    hb_buffer_guess_segment_properties(buffer.get());
    hb_shape(FontFace::of(font).shaping_font(), buffer.get(), nullptr, 0);
    unsigned count = 0;
    const hb_glyph_info_t* const infos = hb_buffer_get_glyph_infos(buffer.get(), &count);
    ShapedCluster first{.glyphs = {}, .size = end - start};
    for (const hb_glyph_info_t& info : std::span(infos, count)) {
        if (info.cluster == start) {
            first.glyphs.push_back(info.codepoint);
        } else {
            first.size = std::min(first.size, info.cluster - start);
        }
    }
    return first;
}

/// The bytes of as many characters of `text` as `characters` has, if they are the same ones in any
/// order. Otherwise 0.
std::size_t size_of_prefix(std::string_view text, std::u32string_view characters) {
    std::string_view rest = text;
    std::u32string prefix;
    while (prefix.size() < characters.size() && !rest.empty())
        prefix += take_utf8(rest).value_or(replacement_character);
    return std::ranges::is_permutation(prefix, characters) ? text.size() - rest.size() : 0;
}

/// The bytes at which clusters start, ascending, and then the size of the text.
std::vector<std::size_t> starts_of_clusters(const Layout& layout) {
    const std::string_view text = layout.text;
    std::vector<std::size_t> starts;
    starts.reserve(layout.placements.size() + 1);
    for (const Placement& placement : layout.placements) {
        if (placement.font >= layout.fonts.size())
            throw Error(concat("a placement names font ", placement.font, ", but the layout has ",
                               layout.fonts.size()));
        if (placement.cluster >= text.size()) continue;
        if (!starts_character(text[placement.cluster]))
            throw Error(concat("cluster ", placement.cluster,
                               " is not the first byte of a character of the text"));
        starts.push_back(placement.cluster);
    }
    starts.push_back(text.size());
    if (!std::ranges::is_sorted(starts)) std::ranges::sort(starts);
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    return starts;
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

std::u32string ClusterFinder::characters_of(const Layout& layout, const Placement& glyph) {
    const Font& font = layout.fonts[glyph.font];
    const auto known = std::ranges::find(fonts_, font, &GlyphMeanings::font);
    return (known != fonts_.end() ? *known : fonts_.emplace_back(font)).characters_of(glyph.glyph);
}

// No later cluster says where it ends, and the text may go on to other lines. So it ends where its
// glyphs are accounted for: by shaping the text again, or else by what the font says of them.
std::size_t ClusterFinder::size_of_last(const Layout& layout, std::span<const Placement> glyphs,
                                        Warnings& warnings) {
    const Placement& first = glyphs.front();
    const std::string_view rest = std::string_view(layout.text).substr(first.cluster);
    if (std::none_of(rest.begin() + 1, rest.end(), starts_character)) return rest.size();

    // A character's own glyph does not stand for a plain one after it too.
    if (glyphs.size() == 1 && is_ascii(rest[0]) && is_ascii(rest[1]) &&
        layout.fonts[first.font].find_glyph(static_cast<char32_t>(rest[0])) == first.glyph)
        return 1;
    const ShapedCluster shaped =
        shape_one_cluster(layout.fonts[first.font], layout.text, first.cluster);
    std::vector<GlyphId> ids(glyphs.size());
    std::ranges::transform(glyphs, ids.begin(), &Placement::glyph);
    if (std::ranges::is_permutation(ids, shaped.glyphs)) return shaped.size;

    std::u32string characters;
    for (const Placement& glyph : glyphs)
        characters += characters_of(layout, glyph);
    if (const std::size_t size = size_of_prefix(rest, characters); size != 0) return size;
    if (trim(rest.substr(shaped.size)).find_first_of(" \n") != std::string_view::npos)
        warnings.push_back({concat("the font does not tell where the last cluster ends, so it "
                                   "stands for all the rest of the text: ",
                                   quote(rest))});
    return rest.size();
}

std::vector<Cluster> ClusterFinder::clusters_of(const Layout& layout, Warnings& warnings) {
    const std::span<const Placement> all = layout.placements;
    const std::string_view text = layout.text;
    const std::vector<std::size_t> starts = starts_of_clusters(layout);
    std::vector<Cluster> clusters;
    std::vector<bool> is_said(starts.size());
    clusters.reserve(all.size());
    std::size_t without_text = 0;
    std::size_t index = 0;
    for (std::size_t first = 0, last = 1; first < all.size(); first = last++) {
        const Placement& glyph = all[first];
        if (glyph.cluster >= text.size()) {
            std::u32string characters = characters_of(layout, glyph);
            if (characters.empty()) {
                ++without_text;
                characters = replacement_character;
            }
            clusters.push_back({all.subspan(first, 1), as_seen(std::move(characters))});
            continue;
        }
        while (last < all.size() && all[last].cluster == glyph.cluster)
            ++last;
        const std::span<const Placement> glyphs = all.subspan(first, last - first);
        if (starts[++index] != glyph.cluster)  // Most text runs forwards.
            index = static_cast<std::size_t>(std::ranges::lower_bound(starts, glyph.cluster) -
                                             starts.begin());
        std::size_t size = is_said[index] ? 0 : starts[index + 1] - starts[index];
        if (size != 0 && starts[index + 1] == text.size())
            size = size_of_last(layout, glyphs, warnings);
        is_said[index] = true;
        const std::string_view own = text.substr(glyph.cluster, size);
        clusters.push_back({glyphs, size == 1 && own[0] >= ' ' && is_ascii(own[0])
                                        ? std::string(1, own[0])
                                        : as_seen(characters_in(own))});
    }
    if (without_text != 0)
        warnings.push_back(
            {concat("neither the layout nor the font gives the text of ", without_text,
                    " of the glyphs, which cannot be searched or copied")});
    const bool is_level =
        std::ranges::all_of(all, [](const Placement& glyph) { return glyph.degrees == 0; });
    if (is_level || layout.is_vertical) return clusters;
    return with_bent_words_joined(std::move(clusters));
}

}  // namespace cubist
