#include "convert/opentype/kerning.hpp"

#include "convert/opentype/bytes.hpp"
#include "convert/opentype/layout_index.hpp"

#include <hb.h>

#include <algorithm>
#include <set>

namespace cubist::convert {
namespace {

/// Adjustments by the first glyph and then the second.
using Pairs = std::map<GlyphId, std::map<GlyphId, int>>;

struct SubtableHeader {
    std::size_t length = 0;  ///< Of what follows the header.
    bool is_list_of_horizontal_pairs = false;
    bool overrides = false;
};

SubtableHeader read_header(ByteReader& in, bool is_apple) {
    if (is_apple) {
        const std::size_t length = in.u32();
        const unsigned kind = in.u16();
        in.skip(2);
        return {length - 8, kind == 0};
    }
    constexpr unsigned horizontal = 0x1;
    constexpr unsigned overrides = 0x8;
    in.skip(2);
    const std::size_t length = in.u16();
    const unsigned kind = in.u16();
    return {length - 6, (kind & ~overrides) == horizontal, (kind & overrides) != 0};
}

/// With the left glyph first.
Pairs read_pairs(ByteReader in, double glyph_count) {
    constexpr std::size_t pair_size = 6;
    const bool is_apple = in.u16() == 1;
    if (is_apple) in.skip(2);
    Pairs pairs;
    for (std::uint32_t left_to_read = in.number(is_apple ? 4 : 2); left_to_read > 0;
         --left_to_read) {
        const SubtableHeader header = read_header(in, is_apple);
        if (!header.is_list_of_horizontal_pairs)
            throw Error("it holds more than lists of horizontal pairs");
        // The length of a large subtable has overflowed, so its count is trusted instead.
        const std::size_t count = in.u16();
        in.skip(6);
        for (ByteReader list = in.take(pair_size * count); !list.empty();) {
            const GlyphId left = list.u16();
            const GlyphId right = list.u16();
            const int value = list.i16();
            if (std::max(left, right) >= glyph_count) continue;
            int& total = pairs[left][right];
            total = std::clamp(header.overrides ? value : total + value, -0x8000, 0x7FFF);
        }
        const std::size_t used = 8 + pair_size * count;
        if (left_to_read > 1 && header.length > used && header.length - used <= in.size())
            in.skip(header.length - used);
    }
    return pairs;
}

std::set<GlyphId> right_to_left_glyphs(const CharacterList& characters) {
    hb_unicode_funcs_t* const unicode = hb_unicode_funcs_get_default();
    std::set<GlyphId> glyphs;
    for (const auto& [c, id] : characters)
        if (hb_script_get_horizontal_direction(hb_unicode_script(unicode, c)) == HB_DIRECTION_RTL &&
            hb_unicode_general_category(unicode, c) != HB_UNICODE_GENERAL_CATEGORY_DECIMAL_NUMBER)
            glyphs.insert(id);
    return glyphs;
}

bool has_hebrew(const CharacterList& characters) {
    return std::ranges::any_of(characters, [](const auto& mapped) {
        return hb_unicode_script(hb_unicode_funcs_get_default(), mapped.first) == HB_SCRIPT_HEBREW;
    });
}

bool has_combining_marks(const CharacterList& characters) {
    return std::ranges::any_of(characters, [](const auto& mapped) {
        return hb_unicode_combining_class(hb_unicode_funcs_get_default(), mapped.first) !=
               HB_UNICODE_COMBINING_CLASS_NOT_REORDERED;
    });
}

/// Writes pairs as GPOS subtables, each as large as its 16-bit offsets allow.
class PairWriter {
public:
    /// Right to left, the first glyph must also be moved, since its advance is on its far side.
    PairWriter(bool right_to_left, std::string& data, std::vector<std::size_t>& offsets)
        : right_to_left_(right_to_left), data_(data), offsets_(offsets) {}

    void write(const Pairs& pairs) {
        constexpr std::size_t most_pairs = 6000;  // Of at most 12 bytes each, less the last set.
        std::size_t count = 0;
        for (const auto& [first, seconds] : pairs) {
            for (const auto& [second, value] : seconds) {
                std::string& set = sets_[first];
                put<2>(set, second, value);
                if (right_to_left_) put<2>(set, value);
                count += set.size() == pair_size() ? 2U : 1U;
                if (count < most_pairs) continue;
                flush();
                count = 0;
            }
        }
        flush();
    }

private:
    [[nodiscard]] std::size_t pair_size() const { return right_to_left_ ? 6 : 4; }

    void flush() {
        constexpr int by_glyphs = 1;
        constexpr int x_placement = 0x1;
        constexpr int x_advance = 0x4;
        constexpr int nothing_for_the_second = 0;
        if (sets_.empty()) return;
        const std::size_t coverage_offset = 10 + 2 * sets_.size();
        std::size_t set_offset = coverage_offset + 4 + 2 * sets_.size();
        offsets_.push_back(data_.size());
        put<2>(data_, by_glyphs, coverage_offset,
               right_to_left_ ? x_placement | x_advance : x_advance, nothing_for_the_second,
               sets_.size());
        for (const auto& [first, set] : sets_) {
            put<2>(data_, checked_u16(set_offset));
            set_offset += 2 + set.size();
        }
        put<2>(data_, by_glyphs, sets_.size());
        for (const auto& [first, set] : sets_)
            put<2>(data_, first);
        for (const auto& [first, set] : sets_) {
            put<2>(data_, set.size() / pair_size());
            data_ += set;
        }
        sets_.clear();
    }

    bool right_to_left_;
    std::string& data_;
    std::vector<std::size_t>& offsets_;
    std::map<GlyphId, std::string> sets_;
};

/// `kern` lists a pair as it is seen, and GPOS as it is read.
LayoutIndex::Lookup pair_lookup(const Pairs& pairs, const CharacterList& characters,
                                std::string& data) {
    constexpr unsigned pair_adjustment = 2;
    constexpr unsigned ignores_marks = 0x8;
    const std::set<GlyphId> backward = right_to_left_glyphs(characters);
    Pairs read_forward;
    Pairs read_backward;
    for (const auto& [left, rights] : pairs) {
        for (const auto& [right, value] : rights) {
            if (backward.contains(left) || backward.contains(right)) {
                read_backward[right][left] = value;
            } else {
                read_forward[left][right] = value;
            }
        }
    }
    LayoutIndex::Lookup lookup{pair_adjustment, ignores_marks};
    PairWriter(false, data, lookup.subtables).write(read_forward);
    PairWriter(true, data, lookup.subtables).write(read_backward);
    return lookup;
}

/// For every script and language, as the `kern` table was.
void add_kern_feature(LayoutIndex& index, LayoutIndex::Lookup lookup, const Tables& tables,
                      bool has_hebrew) {
    const auto feature = static_cast<unsigned>(index.features.size());
    index.features.push_back({"kern", {static_cast<unsigned>(index.lookups.size())}});
    index.lookups.push_back(std::move(lookup));
    if (index.scripts.empty()) {
        index.scripts.try_emplace("latn");
        for (const std::string& tag : script_tags(tables.reader("GSUB")))
            index.scripts.try_emplace(tag);
    }
    // A shaper that does not find a script tries DFLT, and then Latin.
    const auto latin = index.scripts.find("latn");
    index.scripts.try_emplace("DFLT", LayoutIndex::Script{latin != index.scripts.end()
                                                              ? latin->second.default_language
                                                              : std::nullopt});
    // HarfBuzz ignores GPOS for Hebrew unless it names that script.
    if (has_hebrew) index.scripts.try_emplace("hebr", index.scripts.at("DFLT"));
    for (auto& [tag, script] : index.scripts) {
        LayoutIndex::Language usual = script.default_language.value_or(LayoutIndex::Language{});
        usual.features.push_back(feature);
        script.default_language = std::move(usual);
        for (auto& [language_tag, language] : script.languages)
            language.features.push_back(feature);
    }
}

}  // namespace

void move_kerning_to_gpos(Tables& tables, const CharacterList& characters, Warnings& warnings) {
    if (!tables.has("kern")) return;
    try {
        LayoutIndex index = read_gpos_index(tables.reader("GPOS"));
        // Shapers ignore the old table in a font that has the feature.
        if (std::ranges::count(index.features, "kern", &LayoutIndex::Feature::tag) == 0) {
            const Pairs pairs = read_pairs(tables.reader("kern"), tables.get(maxp::glyph_count));
            std::string subtables(tables.reader("GPOS").rest());
            subtables.resize(subtables.size() + subtables.size() % 2);
            add_kern_feature(index, pair_lookup(pairs, characters, subtables), tables,
                             has_hebrew(characters));
            if (!pairs.empty() && !tables.has("GPOS") && has_combining_marks(characters))
                warnings.push_back(
                    {"the kerning is now in a GPOS table, so shapers no longer place "
                     "this font's combining marks by rules of their own"});
            if (!pairs.empty()) tables["GPOS"] = write_gpos(index, subtables);
        }
        tables.drop({"kern"});
    } catch (const Error& error) {
        warnings.push_back({concat("the 'kern' table stays, though browsers ignore it beside CFF: ",
                                   error.diagnostic().message)});
    }
}

}  // namespace cubist::convert
