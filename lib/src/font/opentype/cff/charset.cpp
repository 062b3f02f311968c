#include "font/opentype/cff/charset.hpp"

#include "font/read/big_endian.hpp"

#include <algorithm>
#include <map>

namespace cubist::convert {

std::string charset_of(std::span<const std::size_t> keys, bool is_keyed_by_cid) {
    constexpr std::size_t in_default_charset = 229;
    bool is_default = !is_keyed_by_cid && keys.size() <= in_default_charset;
    for (std::size_t i = 0; i < keys.size(); ++i)
        is_default &= keys[i] == i;
    if (is_default) return {};

    std::array<std::string, 3> formats;  // A format's number is the size of a run's length.
    for (std::size_t size = 0; size < formats.size(); ++size) {
        put<1>(formats[size], size);
        for (std::size_t first = 1, end = 2; first < keys.size(); first = end++) {
            while (end < keys.size() && keys[end] == keys[end - 1] + 1 &&
                   (end - first) >> (8 * size) == 0)
                ++end;
            put<2>(formats[size], keys[first]);
            put_sized(formats[size], size, whole(end - first - 1));
        }
    }
    return std::ranges::min(formats, {}, &std::string::size);
}

std::string subfont_choices_of(std::span<const PackedGlyph> glyphs) {
    constexpr int by_ranges = 3;
    std::string ranges;
    std::size_t count = 0;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        if (i > 0 && glyphs[i].subfont == glyphs[i - 1].subfont) continue;
        put<2>(ranges, i);
        put<1>(ranges, glyphs[i].subfont);
        ++count;
    }
    put<2>(ranges, glyphs.size());
    std::string header;
    put<1>(header, by_ranges);
    put<2>(header, count);
    return header + ranges;
}

Widths widths_for(std::span<const PackedGlyph> glyphs) {
    constexpr double largest_operand = 32'767;
    constexpr double largest_in_one_byte = 107;
    std::map<double, std::size_t> counts;
    for (const PackedGlyph& glyph : glyphs)
        ++counts[std::round(glyph.advance)];
    const auto usual =
        std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
    usual->second = 0;

    // The nominal width lies amid the densest others.
    double nominal = usual->first;
    std::size_t most = 0;
    std::size_t within = 0;
    for (auto first = counts.begin(), end = first; first != counts.end();
         within -= (first++)->second) {
        for (; end != counts.end() && end->first <= first->first + 2 * largest_in_one_byte; ++end)
            within += end->second;
        if (within <= most) continue;
        most = within;
        nominal = first->first + largest_in_one_byte;
    }
    const double widest = counts.rbegin()->first;
    return {usual->first, std::max(std::min(nominal, largest_operand), widest - largest_operand)};
}

}  // namespace cubist::convert
