#include "font/opentype/coverage_bits.hpp"

#include <algorithm>
#include <array>

namespace cubist::convert {
namespace {

struct UnicodeRange {
    char32_t first;
    char32_t last;
    unsigned bit;
};

// As OpenType's OS/2 table numbers them.
// clang-format off
constexpr auto unicode_ranges = std::to_array<UnicodeRange>({
    {0x0, 0x7F, 0}, {0x80, 0xFF, 1}, {0x100, 0x17F, 2}, {0x180, 0x24F, 3},
    {0x250, 0x2AF, 4}, {0x2B0, 0x2FF, 5}, {0x300, 0x36F, 6}, {0x370, 0x3FF, 7},
    {0x400, 0x52F, 9}, {0x530, 0x58F, 10}, {0x590, 0x5FF, 11}, {0x600, 0x6FF, 13},
    {0x700, 0x74F, 71}, {0x750, 0x77F, 13}, {0x780, 0x7BF, 72}, {0x7C0, 0x7FF, 14},
    {0x900, 0x97F, 15}, {0x980, 0x9FF, 16}, {0xA00, 0xA7F, 17}, {0xA80, 0xAFF, 18},
    {0xB00, 0xB7F, 19}, {0xB80, 0xBFF, 20}, {0xC00, 0xC7F, 21}, {0xC80, 0xCFF, 22},
    {0xD00, 0xD7F, 23}, {0xD80, 0xDFF, 73}, {0xE00, 0xE7F, 24}, {0xE80, 0xEFF, 25},
    {0xF00, 0xFFF, 70}, {0x1000, 0x109F, 74}, {0x10A0, 0x10FF, 26}, {0x1100, 0x11FF, 28},
    {0x1200, 0x139F, 75}, {0x13A0, 0x13FF, 76}, {0x1400, 0x167F, 77}, {0x1680, 0x169F, 78},
    {0x16A0, 0x16FF, 79}, {0x1700, 0x177F, 84}, {0x1780, 0x17FF, 80}, {0x1800, 0x18AF, 81},
    {0x1900, 0x194F, 93}, {0x1950, 0x197F, 94}, {0x1980, 0x19DF, 95}, {0x19E0, 0x19FF, 80},
    {0x1A00, 0x1A1F, 96}, {0x1B00, 0x1B7F, 27}, {0x1B80, 0x1BBF, 112}, {0x1C00, 0x1C4F, 113},
    {0x1C50, 0x1C7F, 114}, {0x1D00, 0x1DBF, 4}, {0x1DC0, 0x1DFF, 6}, {0x1E00, 0x1EFF, 29},
    {0x1F00, 0x1FFF, 30}, {0x2000, 0x206F, 31}, {0x2070, 0x209F, 32}, {0x20A0, 0x20CF, 33},
    {0x20D0, 0x20FF, 34}, {0x2100, 0x214F, 35}, {0x2150, 0x218F, 36}, {0x2190, 0x21FF, 37},
    {0x2200, 0x22FF, 38}, {0x2300, 0x23FF, 39}, {0x2400, 0x243F, 40}, {0x2440, 0x245F, 41},
    {0x2460, 0x24FF, 42}, {0x2500, 0x257F, 43}, {0x2580, 0x259F, 44}, {0x25A0, 0x25FF, 45},
    {0x2600, 0x26FF, 46}, {0x2700, 0x27BF, 47}, {0x27C0, 0x27EF, 38}, {0x27F0, 0x27FF, 37},
    {0x2800, 0x28FF, 82}, {0x2900, 0x297F, 37}, {0x2980, 0x2AFF, 38}, {0x2B00, 0x2BFF, 37},
    {0x2C00, 0x2C5F, 97}, {0x2C60, 0x2C7F, 29}, {0x2C80, 0x2CFF, 8}, {0x2D00, 0x2D2F, 26},
    {0x2D30, 0x2D7F, 98}, {0x2D80, 0x2DDF, 75}, {0x2DE0, 0x2DFF, 9}, {0x2E00, 0x2E7F, 31},
    {0x2E80, 0x2FDF, 59}, {0x2FF0, 0x2FFF, 59}, {0x3000, 0x303F, 48}, {0x3040, 0x309F, 49},
    {0x30A0, 0x30FF, 50}, {0x3100, 0x312F, 51}, {0x3130, 0x318F, 52}, {0x3190, 0x319F, 59},
    {0x31A0, 0x31BF, 51}, {0x31C0, 0x31EF, 61}, {0x31F0, 0x31FF, 50}, {0x3200, 0x32FF, 54},
    {0x3300, 0x33FF, 55}, {0x3400, 0x4DBF, 59}, {0x4DC0, 0x4DFF, 99}, {0x4E00, 0x9FFF, 59},
    {0xA000, 0xA4CF, 83}, {0xA500, 0xA63F, 12}, {0xA640, 0xA69F, 9}, {0xA700, 0xA71F, 5},
    {0xA720, 0xA7FF, 29}, {0xA800, 0xA82F, 100}, {0xA840, 0xA87F, 53}, {0xA880, 0xA8DF, 115},
    {0xA900, 0xA92F, 116}, {0xA930, 0xA95F, 117}, {0xAA00, 0xAA5F, 118}, {0xAC00, 0xD7AF, 56},
    {0xE000, 0xF8FF, 60}, {0xF900, 0xFAFF, 61}, {0xFB00, 0xFB4F, 62}, {0xFB50, 0xFDFF, 63},
    {0xFE00, 0xFE0F, 91}, {0xFE10, 0xFE1F, 65}, {0xFE20, 0xFE2F, 64}, {0xFE30, 0xFE4F, 65},
    {0xFE50, 0xFE6F, 66}, {0xFE70, 0xFEFF, 67}, {0xFF00, 0xFFEF, 68}, {0xFFF0, 0xFFFF, 69},
    {0x10000, 0x1013F, 101}, {0x10140, 0x1018F, 102}, {0x10190, 0x101CF, 119}, {0x101D0, 0x101FF, 120},
    {0x10280, 0x102DF, 121}, {0x10300, 0x1032F, 85}, {0x10330, 0x1034F, 86}, {0x10380, 0x1039F, 103},
    {0x103A0, 0x103DF, 104}, {0x10400, 0x1044F, 87}, {0x10450, 0x1047F, 105}, {0x10480, 0x104AF, 106},
    {0x10800, 0x1083F, 107}, {0x10900, 0x1091F, 58}, {0x10920, 0x1093F, 121}, {0x10A00, 0x10A5F, 108},
    {0x12000, 0x1247F, 110}, {0x1D000, 0x1D24F, 88}, {0x1D300, 0x1D35F, 109}, {0x1D360, 0x1D37F, 111},
    {0x1D400, 0x1D7FF, 89}, {0x1F000, 0x1F09F, 122}, {0x20000, 0x2A6DF, 59}, {0x2F800, 0x2FA1F, 61},
    {0xE0000, 0xE007F, 92}, {0xE0100, 0xE01EF, 91}, {0xF0000, 0xFFFFD, 90}, {0x100000, 0x10FFFD, 90},
});
// clang-format on

struct CodePage {
    unsigned bit;
    std::u32string_view letters;  ///< Some that tell it from the others.
};

constexpr auto code_pages = std::to_array<CodePage>({{0, U"AzÞé"},
                                                     {1, U"AzĽő"},
                                                     {2, U"БЯя"},
                                                     {3, U"ΆΩω"},
                                                     {4, U"Azİğ"},
                                                     {5, U"\u05D0\u05EA"},
                                                     {6, U"\u0631\u0644"},
                                                     {7, U"Azŗė"},
                                                     {8, U"Az₫ơ"},
                                                     {16, U"กๅ"},
                                                     {17, U"あエ"},
                                                     {18, U"们这"},
                                                     {19, U"가힝"},
                                                     {20, U"們這"},
                                                     {29, U"Az‰∑"}});

void set_bit(Tables& tables, Field first, unsigned bit) {
    constexpr unsigned bits_a_field = 32;
    first.offset += first.size() * (bit / bits_a_field);
    tables.set_bits(first, 1U << bit % bits_a_field, true);
}

}  // namespace

void declare_coverage(Tables& tables, const CharacterList& characters) {
    constexpr unsigned beyond_first_plane = 57;
    constexpr unsigned latin_1 = 0;
    const auto has_any = [&](char32_t first, char32_t last) {
        const auto at = std::ranges::lower_bound(characters, std::pair(first, GlyphId{0}));
        return at != characters.end() && at->first <= last;
    };
    for (const auto& [first, last, bit] : unicode_ranges)
        if (has_any(first, last)) set_bit(tables, os2::unicode_ranges, bit);
    if (has_any(0x10000, 0x10FFFF)) set_bit(tables, os2::unicode_ranges, beyond_first_plane);
    for (const auto& [bit, letters] : code_pages)
        if (std::ranges::all_of(letters, [&](char32_t c) { return has_any(c, c); }))
            set_bit(tables, os2::code_pages, bit);
    // Windows does not list a font that has none.
    if (tables.get(os2::code_pages) == 0) set_bit(tables, os2::code_pages, latin_1);
}

}  // namespace cubist::convert
