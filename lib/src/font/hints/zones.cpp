// A zone is the narrow band in which most of a group of letters end. For Latin, Greek and Cyrillic
// the groups are known. For any other script, all its letters are one group, and it gets a zone
// only if many of them agree. Earlier zones win where there is no room for all.

#include "font/hints/zones.hpp"

#include "base/number.hpp"
#include "cubist/path/measure.hpp"

#include <hb.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

namespace cubist::convert {
namespace {

// The format's limits.
constexpr std::size_t most_top_zones = 6;
constexpr std::size_t most_bottom_zones = 6;  // With the baseline.
constexpr double least_gap = 3;               // Each may be exceeded by a unit.

// These are empirical. Heights are shares of the em.
constexpr double highest_zone = 0.028;
constexpr double highest_zone_of_other_script = 0.018;
constexpr double share_that_agrees = 0.4;
constexpr std::size_t fewest_letters_of_script = 12;
constexpr std::size_t sampled_letters = 64;

struct LetterGroup {
    std::u32string_view letters;
    bool is_bottom;
};

// Flat and round letters together, the most important heights first.
constexpr auto letter_groups = std::to_array<LetterGroup>({
    {U"HELZDBCOSxzceosn", true},
    {U"vwxzuaceos", false},
    {U"HEFTZDCGOS", false},
    {U"bdhkl", false},
    {U"pqgjy", true},
    {U"ΗΕΖΔΞΟΘΣαεοσπ", true},
    {U"αεοσπτιυ", false},
    {U"ΗΕΖΓΠΤΟΘΩ", false},
    {U"НЕШЛОСЗЭнешхосзэ", true},
    {U"нптшхосзэе", false},
    {U"НЕПТШОСЗЭ", false},
    {U"βδζθλξ", false},
    {U"βγημρφχψ", true},
    {U"руф", true},
    {U"0235789", false},
    {U"0123568", true},
});

/// Of the letters that the font has.
std::vector<double> heights_of(const Font& font, std::span<const char32_t> letters,
                               bool is_bottom) {
    std::vector<double> heights;
    for (const char32_t letter : letters) {
        const std::optional<GlyphId> id = font.find_glyph(letter);
        const Box box = id ? bounds(font.outline(*id)) : Box{};
        if (!box.empty()) heights.push_back(std::round(is_bottom ? box.min.y : box.max.y));
    }
    std::ranges::sort(heights);
    return heights;
}

/// The band that holds the most heights, if that is `share` of them or more.
std::optional<Zone> densest(std::span<const double> heights, double highest, double share,
                            bool is_bottom) {
    std::span<const double> best;
    for (std::size_t first = 0, end = 0; first < heights.size(); ++first) {
        while (end < heights.size() && heights[end] - heights[first] <= highest)
            ++end;
        if (end - first > best.size()) best = heights.subspan(first, end - first);
    }
    if (best.empty() ||
        static_cast<double>(best.size()) < share * static_cast<double>(heights.size()))
        return std::nullopt;
    return Zone{best.front(), best.back(), is_bottom};
}

/// Joins it to a zone that it meets, or else adds what that leaves of it.
void insert(std::vector<Zone>& zones, Zone zone, double highest) {
    const auto meet = [](const Zone& a, const Zone& b) {
        return a.low < b.high + least_gap && b.low < a.high + least_gap;
    };
    for (Zone& known : zones) {
        if (!meet(known, zone)) continue;
        const Zone both{std::min(known.low, zone.low), std::max(known.high, zone.high),
                        known.is_bottom};
        const bool is_alone =
            std::ranges::count_if(zones, [&](const Zone& other) { return meet(other, both); }) == 1;
        if (known.is_bottom == zone.is_bottom && both.high - both.low <= highest && is_alone) {
            // The flat edge decides where the zone lands, so that of the earlier letters stays.
            if (known.is_bottom) {
                known.low = both.low;
            } else {
                known.high = both.high;
            }
            return;
        }
        if (zone.high > known.high) {
            zone.low = known.high + least_gap;
        } else {
            zone.high = known.low - least_gap;
        }
        if (zone.low > zone.high) return;
    }
    const auto alike =
        static_cast<std::size_t>(std::ranges::count(zones, zone.is_bottom, &Zone::is_bottom));
    if (alike < (zone.is_bottom ? most_bottom_zones : most_top_zones)) zones.push_back(zone);
}

bool has_letter_groups(char32_t letter) {
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), letter);
    return script == HB_SCRIPT_LATIN || script == HB_SCRIPT_GREEK || script == HB_SCRIPT_CYRILLIC;
}

bool is_aligned_letter(char32_t c, hb_script_t script) {
    const auto category = hb_unicode_general_category(hb_unicode_funcs_get_default(), c);
    const bool is_letter = category == HB_UNICODE_GENERAL_CATEGORY_OTHER_LETTER ||
                           category == HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER ||
                           category == HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER;
    constexpr std::array unaligned{HB_SCRIPT_COMMON,   HB_SCRIPT_HAN,      HB_SCRIPT_HANGUL,
                                   HB_SCRIPT_HIRAGANA, HB_SCRIPT_KATAKANA, HB_SCRIPT_BOPOMOFO};
    return is_letter && std::ranges::count(unaligned, script) == 0;
}

void add_steps(FontHints& hints, CffKey key, std::vector<double> values) {
    std::ranges::sort(values);
    std::adjacent_difference(values.begin(), values.end(), values.begin());
    if (!values.empty()) hints[key] = std::move(values);
}

}  // namespace

std::vector<std::vector<char32_t>> letters_by_script(const Font& font, std::size_t most) {
    std::map<hb_script_t, std::vector<char32_t>> by_script;
    for (const char32_t c : font.codepoints())
        if (const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), c);
            is_aligned_letter(c, script))
            by_script[script].push_back(c);
    std::vector<std::vector<char32_t>> scripts;
    scripts.reserve(by_script.size());
    for (auto& [script, letters] : by_script)
        scripts.push_back(std::move(letters));
    std::ranges::stable_sort(scripts, std::greater{}, &std::vector<char32_t>::size);
    for (std::vector<char32_t>& letters : scripts)
        letters.resize(std::min(letters.size(), most));
    return scripts;
}

std::vector<Zone> find_zones(const Font& font) {
    const double em = font.info().metrics.units_per_em;
    std::vector<Zone> zones;
    const auto add = [&](std::span<const char32_t> letters, bool is_bottom, double highest) {
        const std::vector<double> heights = heights_of(font, letters, is_bottom);
        if (const auto zone = densest(heights, highest * em, share_that_agrees, is_bottom))
            insert(zones, *zone, highest_zone * em);
    };
    constexpr std::size_t of_latin = 5;
    for (const auto& [letters, is_bottom] : std::span(letter_groups).first(of_latin))
        add(letters, is_bottom, highest_zone);
    for (const std::vector<char32_t>& letters : letters_by_script(font, sampled_letters))
        if (letters.size() >= fewest_letters_of_script && !has_letter_groups(letters[0]))
            for (const bool is_bottom : {true, false})
                add(letters, is_bottom, highest_zone_of_other_script);
    for (const auto& [letters, is_bottom] : std::span(letter_groups).subspan(of_latin))
        add(letters, is_bottom, highest_zone);

    // The format wants a baseline below all top zones, and every other bottom zone below that.
    const auto nearest_to_zero = std::ranges::min_element(zones, {}, [&](const Zone& zone) {
        return zone.is_bottom ? std::abs(zone.high) : std::numeric_limits<double>::infinity();
    });
    if (nearest_to_zero == zones.end()) return zones;
    const Zone baseline = nearest_to_zero->is_bottom ? *nearest_to_zero : Zone{0, 0, true};
    std::erase_if(zones, [&](const Zone& zone) {
        return zone.is_bottom ? zone.high >= baseline.low : zone.low < baseline.high + least_gap;
    });
    zones.insert(zones.begin(), baseline);
    return zones;
}

std::vector<Zone> zones_in(const FontHints& hints) {
    std::vector<Zone> zones;
    for (const CffKey key : {CffKey::blue_values, CffKey::other_blues}) {
        if (!hints.contains(key)) continue;
        std::vector<double> edges = hints.at(key);
        std::partial_sum(edges.begin(), edges.end(), edges.begin());
        for (std::size_t i = 0; i + 1 < edges.size(); i += 2)
            zones.push_back({edges[i], edges[i + 1], i == 0 || key == CffKey::other_blues});
    }
    return zones;
}

constexpr double usual_scale = 0.039625;  // The format's default, for an em of 1000.

void fit_blue_scale(FontHints& hints, std::span<const Zone> zones) {
    double highest = 0;
    for (const Zone& zone : zones)
        highest = std::max(highest, zone.high - zone.low);
    if (!hints.contains(CffKey::blue_scale) && usual_scale * highest >= 1)
        hints[CffKey::blue_scale] = {round_significant(1 / (highest + 1), 4)};
}

void add_zones(FontHints& hints, std::span<const Zone> zones, double em) {
    constexpr double usual_shift = 7;
    if (zones.empty()) return;
    std::vector<double> baseline_and_tops;
    std::vector<double> other_bottoms;
    double highest = 0;
    for (const Zone& zone : zones) {
        std::vector<double>& edges =
            zone.is_bottom && !baseline_and_tops.empty() ? other_bottoms : baseline_and_tops;
        edges.insert(edges.end(), {zone.low, zone.high});
        highest = std::max(highest, zone.high - zone.low);
    }
    add_steps(hints, CffKey::blue_values, baseline_and_tops);
    add_steps(hints, CffKey::other_blues, other_bottoms);
    // Overshoots are suppressed while a unit is less than so many pixels. The highest zone should
    // then be from half a pixel to less than one.
    constexpr double just_over_half = 0.501;
    const double least = highest > 0 ? just_over_half / highest : 0;
    const double scale = std::min(std::max(usual_scale * (1000 / em), least), 1 / (highest + 1));
    const double shift = std::max(1.0, std::round(usual_shift * em / 1000));
    hints.erase(CffKey::blue_scale);
    hints.erase(CffKey::blue_shift);
    if (scale != usual_scale) hints[CffKey::blue_scale] = {round_significant(scale, 4)};
    if (shift != usual_shift) hints[CffKey::blue_shift] = {shift};
    hints.erase(CffKey::blue_fuzz);
}

}  // namespace cubist::convert
