// See "Lookup type 4: ligature substitution" of GSUB in OpenType 1.9.

#include "font/assembly/ligatures.hpp"

#include "font/opentype/layout_index.hpp"
#include "font/read/big_endian.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

/// Ligatures that start with one glyph, each as it is stored, in the order in which they are tried.
using LigatureSets = std::map<GlyphId, std::vector<std::string>>;

/// A count, an offset to each part, and the parts. `before` bytes precede it in its table.
std::string listed(const std::vector<std::string>& parts, std::size_t before) {
    std::string list;
    put<2>(list, parts.size());
    std::string data;
    for (const std::string& part : parts) {
        put<2>(list, checked_u16(before + 2 + 2 * parts.size() + data.size()));
        data += part;
    }
    return list + data;
}

std::string ligature_subtable(const LigatureSets& sets) {
    constexpr int format = 1;
    constexpr std::size_t header_size = 4;
    std::string coverage;
    put<2>(coverage, format, sets.size());
    std::vector<std::string> parts;
    for (const auto& [first, ligatures] : sets) {
        put<2>(coverage, first);
        parts.push_back(listed(ligatures, 0));
    }
    const std::string list = listed(parts, header_size);
    std::string header;
    put<2>(header, format, checked_u16(header_size + list.size()));
    return header + list + coverage;
}

/// As many as their 16-bit offsets need. A shaper tries them in turn.
std::vector<std::string> ligature_subtables(const Ligatures& ligatures) {
    constexpr std::size_t room = 65'000;
    constexpr std::size_t most_beside_a_ligature = 6;  // Two offsets and a count.
    std::vector<std::string> subtables;
    LigatureSets sets;
    std::size_t size = 0;
    // Backwards, each row comes before those that it starts with.
    for (auto at = ligatures.rbegin(); at != ligatures.rend(); ++at) {
        const auto& [row, glyph] = *at;
        std::string ligature;
        put<2>(ligature, glyph, row.size());
        for (const GlyphId part : std::span(row).subspan(1))
            put<2>(ligature, part);
        if (size + ligature.size() > room) {
            subtables.push_back(ligature_subtable(std::exchange(sets, {})));
            size = 0;
        }
        size += ligature.size() + most_beside_a_ligature;
        sets[row.front()].push_back(std::move(ligature));
    }
    subtables.push_back(ligature_subtable(sets));
    return subtables;
}

}  // namespace

void add_ligatures(Tables& tables, const std::map<std::string, Ligatures>& features) {
    constexpr unsigned ligature_substitution = 4;
    if (features.empty()) return;
    LayoutIndex index;
    LayoutIndex::Language language;
    std::string data;
    std::size_t longest = 0;
    for (const auto& [tag, ligatures] : features) {
        const auto number = static_cast<unsigned>(index.features.size());
        language.features.push_back(number);
        index.features.push_back({tag, {number}});
        index.lookups.push_back({ligature_substitution});
        for (const std::string& subtable : ligature_subtables(ligatures)) {
            index.lookups.back().subtables.push_back(data.size());
            data += subtable;
        }
        for (const auto& [row, glyph] : ligatures)
            longest = std::max(longest, row.size());
    }
    index.scripts = {{"DFLT", {language}}, {"latn", {language}}};
    tables["GSUB"] = write_gsub(index, data);
    tables.set(os2::longest_context, static_cast<double>(longest));
}

}  // namespace cubist::convert
