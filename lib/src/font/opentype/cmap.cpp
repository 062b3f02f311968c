#include "font/opentype/cmap.hpp"

#include "font/source/big_endian.hpp"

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
    constexpr std::size_t most_runs = 8000;  // Its length has 16 bits.
    std::erase_if(runs, [](const CharacterRun& run) { return run.last >= end_of_first_plane; });
    runs.resize(std::min(runs.size(), most_runs));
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

}  // namespace

std::string cmap_table(const CharacterList& characters) {
    constexpr int version = 0;
    constexpr int windows = 3;
    constexpr int first_plane = 1;
    constexpr int all_planes = 10;
    const std::vector<CharacterRun> runs = runs_of(characters);
    const std::string basic = format_4(runs);
    const std::size_t count = runs.empty() ? 1 : 2;
    const std::size_t header_size = 4 + 8 * count;

    std::string table;
    put<2>(table, version, count, windows, first_plane);
    put<4>(table, header_size);
    if (runs.empty()) return table + basic;
    put<2>(table, windows, all_planes);
    put<4>(table, header_size + basic.size());
    return table + basic + format_12(runs);
}

}  // namespace cubist::convert
