#include "font/read/character_map.hpp"

#include "font/read/names.hpp"

#include <algorithm>

namespace cubist {

CharacterMap::CharacterMap(CharacterList codes, CharacterSource source)
    : entries_(std::move(codes)), source_(source) {
    if (source != CharacterSource::mac_roman) return;
    std::erase_if(entries_, [](const auto& entry) { return entry.first > 0xFF; });
    for (auto& entry : entries_)
        entry.first = from_mac_roman(static_cast<unsigned char>(entry.first));
    std::ranges::sort(entries_);
}

std::optional<GlyphId> CharacterMap::find(char32_t character) const {
    const auto at = std::ranges::lower_bound(entries_, std::pair(character, GlyphId{0}));
    if (at != entries_.end() && at->first == character) return at->second;
    constexpr char32_t symbol_page = 0xF000;
    if (source_ == CharacterSource::symbol && character <= 0xFF)
        return find(symbol_page + character);
    return std::nullopt;
}

std::vector<char32_t> CharacterMap::codepoints_of(GlyphId id) const {
    std::vector<char32_t> codepoints;
    constexpr unsigned scans_worth_a_sort = 64;
    if (scans_ < scans_worth_a_sort) {
        ++scans_;
        for (const auto& [codepoint, glyph] : entries_)
            if (glyph == id) codepoints.push_back(codepoint);
        return codepoints;
    }
    std::call_once(inverted_, [this] {
        for (const auto& [codepoint, glyph] : entries_)
            by_glyph_.emplace_back(glyph, codepoint);
        std::ranges::sort(by_glyph_);
    });
    for (auto at = std::ranges::lower_bound(by_glyph_, std::pair(id, U'\0'));
         at != by_glyph_.end() && at->first == id; ++at)
        codepoints.push_back(at->second);
    return codepoints;
}

}  // namespace cubist
