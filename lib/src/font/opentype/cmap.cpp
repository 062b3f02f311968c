#include "font/opentype/cmap.hpp"

#include "font/read/big_endian.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

constexpr char32_t end_of_first_plane = 0xFFFF;

/// Characters and glyphs that both count up by one.
struct CharacterRun {
    char32_t first;
    char32_t last;
    GlyphId glyph;
};

std::vector<CharacterRun> runs_of(const CharacterList& characters) {
    std::vector<CharacterRun> runs;
    for (const auto& [c, id] : characters) {
        if (!runs.empty() && c == runs.back().last + 1 && c != end_of_first_plane &&
            id == runs.back().glyph + (c - runs.back().first)) {
            runs.back().last = c;
        } else {
            runs.push_back({c, c, id});
        }
    }
    return runs;
}

std::string format_12(const std::vector<CharacterRun>& runs) {
    constexpr int no_language = 0;
    const std::size_t length = 16 + 12 * runs.size();
    std::string subtable;
    put<2>(subtable, 12, 0);
    put<4>(subtable, length, no_language, runs.size());
    for (const CharacterRun& run : runs)
        put<4>(subtable, run.first, run.last, run.glyph);
    return subtable;
}

/// For readers that know no other format. It holds what fits of the first plane.
std::string format_4(std::vector<CharacterRun> runs) {
    constexpr int no_language = 0;
    std::erase_if(runs, [](const CharacterRun& run) { return run.last >= end_of_first_plane; });
    runs.resize(std::min(runs.size(), most_runs_of_format_4));
    runs.push_back({end_of_first_plane, end_of_first_plane, 0});

    const std::size_t length = 16 + 8 * runs.size();
    const std::size_t searched = std::bit_floor(runs.size());
    std::string subtable;
    put<2>(subtable, 4, length, no_language, 2 * runs.size());
    put<2>(subtable, 2 * searched, std::countr_zero(searched), 2 * (runs.size() - searched));
    for (const CharacterRun& run : runs)
        put<2>(subtable, run.last);
    put<2>(subtable, 0);
    for (const CharacterRun& run : runs)
        put<2>(subtable, run.first);
    for (const CharacterRun& run : runs)
        put<2>(subtable, run.glyph - run.first);
    subtable.append(2 * runs.size(), '\0');  // No run has a list of glyphs.
    return subtable;
}

/// Every sequence names its glyph, also where that is the character's usual one.
std::string format_14(const Description& font) {
    constexpr std::size_t header_size = 10;
    constexpr std::size_t record_size = 11;
    constexpr std::size_t mapping_size = 5;
    constexpr int no_default_glyphs = 0;
    std::map<char32_t, std::string> mappings;
    for (const auto& [sequence, id] : font.sequences) {
        put<3>(mappings[sequence.first], sequence.second);
        put<2>(mappings[sequence.first], id);
    }
    const std::size_t lists_at = header_size + record_size * mappings.size();
    std::string records;
    std::string lists;
    for (const auto& [selector, list] : mappings) {
        put<3>(records, selector);
        put<4>(records, no_default_glyphs, lists_at + lists.size());
        put<4>(lists, list.size() / mapping_size);
        lists += list;
    }
    std::string subtable;
    put<2>(subtable, 14);
    put<4>(subtable, lists_at + lists.size(), mappings.size());
    return subtable + records + lists;
}

}  // namespace

std::string cmap_table(const Description& font, CharacterMaps others) {
    constexpr unsigned unicode = 0;
    constexpr std::pair<unsigned, unsigned> sequences{unicode, 5};
    constexpr std::pair<unsigned, unsigned> first_plane{3, 1};
    constexpr std::pair<unsigned, unsigned> all_planes{3, 10};
    CharacterMaps maps = std::move(others);
    std::erase_if(maps, [&](const auto& map) {
        return map.first.first == unicode || map.first == all_planes;
    });
    const std::vector<CharacterRun> runs = runs_of(font.characters);
    maps[first_plane] = format_4(runs);
    if (!runs.empty()) maps[all_planes] = format_12(runs);
    if (!font.sequences.empty()) maps[sequences] = format_14(font);
    return cmap_table(maps);
}

std::string cmap_table(const CharacterMaps& maps) {
    constexpr int version = 0;
    std::string table;
    std::string subtables;
    put<2>(table, version, maps.size());
    for (const auto& [key, subtable] : maps) {
        put<2>(table, key.first, key.second);
        put<4>(table, 4 + 8 * maps.size() + subtables.size());
        subtables += subtable;
    }
    return table + subtables;
}

}  // namespace cubist::convert
