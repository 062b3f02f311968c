#include "font/opentype/layout_index.hpp"

#include "font/read/big_endian.hpp"
#include <hb-ot.h>

#include <algorithm>
#include <numeric>

namespace cubist::convert {
namespace {

constexpr unsigned extension_in_gpos = 9;
constexpr unsigned extension_in_gsub = 7;
constexpr unsigned uses_mark_set = 0x10;
constexpr std::size_t layout_header_size = 10;
constexpr std::size_t script_list_field = 4;
constexpr std::size_t feature_list_field = 6;
constexpr std::size_t lookup_list_field = 8;

/// Reads the lists. Their parts may be shared, so a small table could describe very many.
class IndexReader {
public:
    explicit IndexReader(ByteReader table, unsigned extension = extension_in_gpos)
        : table_(table), extension_(extension) {}

    LayoutIndex run() {
        LayoutIndex index;
        for (const auto& [tag, script] : tagged(list_at(table_, script_list_field), 0))
            index.scripts[tag] = read_script(script);
        for (const auto& [tag, feature] : tagged(list_at(table_, feature_list_field), 0))
            index.features.push_back(read_feature(tag, feature));
        if (const ByteReader list = list_at(table_, lookup_list_field); !list.empty())
            for (const unsigned offset : numbers(list))
                index.lookups.push_back(read_lookup(list.from(offset)));
        return index;
    }

    /// Empty if the offset in `field` is null.
    static ByteReader list_at(ByteReader table, std::size_t field) {
        const unsigned offset = table.empty() ? 0 : table.from(field).u16();
        return offset != 0 ? table.from(offset) : ByteReader();
    }

    /// A count at `start`, and so many tags with offsets from `base`.
    std::vector<std::pair<std::string, ByteReader>> tagged(ByteReader base, std::size_t start) {
        std::vector<std::pair<std::string, ByteReader>> records;
        if (base.empty()) return records;
        ByteReader in = base.from(start);
        for (unsigned count = spend(in.u16()); count > 0; --count) {
            const std::string_view tag = in.bytes(4);
            records.emplace_back(tag, base.from(in.u16()));
        }
        return records;
    }

private:
    unsigned spend(unsigned count) {
        constexpr std::size_t most_entries = 4'000'000;
        entries_ += count;
        if (entries_ > most_entries) throw Damage("its layout tables list too much");
        return count;
    }

    std::vector<unsigned> numbers(ByteReader in) {
        std::vector<unsigned> values(spend(in.u16()));
        for (unsigned& value : values)
            value = in.u16();
        return values;
    }

    LayoutIndex::Language read_language(ByteReader in) {
        in.skip(2);  // A reserved offset.
        const unsigned required = in.u16();
        return {required, numbers(in)};
    }

    LayoutIndex::Script read_script(ByteReader in) {
        LayoutIndex::Script script;
        if (const ByteReader language = list_at(in, 0); !language.empty())
            script.default_language = read_language(language);
        for (const auto& [tag, language] : tagged(in, 2))
            script.languages[tag] = read_language(language);
        return script;
    }

    LayoutIndex::Feature read_feature(const std::string& tag, ByteReader in) {
        constexpr std::size_t size_parameters = 10;  // No other feature of GPOS has any.
        LayoutIndex::Feature feature{tag, numbers(in.from(2))};
        if (ByteReader parameters = list_at(in, 0); tag == "size" && !parameters.empty())
            feature.parameters = parameters.bytes(size_parameters);
        return feature;
    }

    LayoutIndex::Lookup read_lookup(ByteReader start) {
        ByteReader in = start;
        const unsigned type = in.u16();
        LayoutIndex::Lookup lookup{type, in.u16()};
        const std::vector<unsigned> offsets = numbers(in);
        if ((lookup.flags & uses_mark_set) != 0)
            lookup.mark_set = in.from(2 + 2 * offsets.size()).u16();
        for (const unsigned offset : offsets) {
            ByteReader subtable = start.from(offset);
            if (type == extension_) {
                lookup.type = subtable.from(2).u16();
                subtable = subtable.from(subtable.from(4).u32());
            }
            lookup.subtables.push_back(table_.size() - subtable.size());
        }
        return lookup;
    }

    ByteReader table_;
    unsigned extension_;
    std::size_t entries_ = 0;
};

/// A list of records that point to parts, which follow it. Parts that are alike are stored once.
class ListWriter {
public:
    explicit ListWriter(std::size_t records_size) : records_size_(records_size) {}

    void point_to(const std::string& part) {
        const auto [entry, is_new] = offsets_.try_emplace(part, records_size_ + parts_.size());
        if (is_new) parts_ += part;
        put<2>(records, checked_u16(entry->second));
    }
    [[nodiscard]] std::string bytes() const { return records + parts_; }

    std::string records;

private:
    std::size_t records_size_;
    std::string parts_;
    std::map<std::string, std::size_t> offsets_;
};

/// `places` has each feature's number in the written list.
std::string language_table(const LayoutIndex::Language& language,
                           const std::vector<unsigned>& places) {
    constexpr int reserved = 0;
    const auto place_of = [&](unsigned feature) {
        return feature < places.size() ? places[feature] : feature;
    };
    std::string table;
    put<2>(table, reserved, place_of(language.required_feature), language.features.size());
    for (const unsigned feature : language.features)
        put<2>(table, place_of(feature));
    return table;
}

std::string script_list(const LayoutIndex& index, const std::vector<unsigned>& places) {
    ListWriter list(2 + 6 * index.scripts.size());
    put<2>(list.records, index.scripts.size());
    for (const auto& [tag, script] : index.scripts) {
        ListWriter languages(4 + 6 * script.languages.size());
        if (script.default_language) {
            languages.point_to(language_table(*script.default_language, places));
        } else {
            put<2>(languages.records, 0);
        }
        put<2>(languages.records, script.languages.size());
        for (const auto& [language_tag, language] : script.languages) {
            languages.records += language_tag;
            languages.point_to(language_table(language, places));
        }
        list.records += tag;
        list.point_to(languages.bytes());
    }
    return list.bytes();
}

std::string feature_list(const LayoutIndex& index, const std::vector<unsigned>& order) {
    ListWriter list(2 + 6 * order.size());
    put<2>(list.records, order.size());
    for (const unsigned i : order) {
        const auto& [tag, lookups, parameters] = index.features[i];
        std::string table;
        put<2>(table, parameters.empty() ? 0 : checked_u16(4 + 2 * lookups.size()), lookups.size());
        for (const unsigned lookup : lookups)
            put<2>(table, lookup);
        list.records += tag;
        list.point_to(table + parameters);
    }
    return list.bytes();
}

/// Every lookup becomes an extension, whose long offsets reach what follows this list.
std::string lookup_list(const std::vector<LayoutIndex::Lookup>& lookups, unsigned extension) {
    constexpr std::size_t extension_size = 8;
    constexpr int extension_format = 1;
    const auto head_size = [](const LayoutIndex::Lookup& lookup) {
        return 6 + 2 * lookup.subtables.size() + ((lookup.flags & uses_mark_set) != 0 ? 2 : 0);
    };
    std::string list;
    put<2>(list, lookups.size());
    std::size_t end = 2 + 2 * lookups.size();
    for (const LayoutIndex::Lookup& lookup : lookups) {
        put<2>(list, checked_u16(end));
        end += head_size(lookup) + extension_size * lookup.subtables.size();
    }
    for (const LayoutIndex::Lookup& lookup : lookups) {
        put<2>(list, extension, lookup.flags, lookup.subtables.size());
        for (std::size_t i = 0; i < lookup.subtables.size(); ++i)
            put<2>(list, checked_u16(head_size(lookup) + extension_size * i));
        if ((lookup.flags & uses_mark_set) != 0) put<2>(list, lookup.mark_set);
        for (const std::size_t subtable : lookup.subtables) {
            const std::size_t distance = end + subtable - list.size();
            put<2>(list, extension_format, lookup.type);
            put<4>(list, distance);
        }
    }
    return list;
}

std::string layout_table(const LayoutIndex& index, std::string_view subtables, unsigned extension) {
    std::vector<unsigned> order(index.features.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::stable_sort(order, {}, [&](unsigned i) { return index.features[i].tag; });
    std::vector<unsigned> places(order.size());
    for (unsigned place = 0; place < order.size(); ++place)
        places[order[place]] = place;

    const std::string scripts = script_list(index, places);
    const std::string features = feature_list(index, order);
    std::string header;
    put<4>(header, fixed_one);
    put<2>(header, layout_header_size, layout_header_size + scripts.size(),
           checked_u16(layout_header_size + scripts.size() + features.size()));
    return concat(header, scripts, features, lookup_list(index.lookups, extension), subtables);
}

}  // namespace

LayoutIndex read_gpos_index(ByteReader table) {
    return IndexReader(table).run();
}

LayoutIndex read_gsub_index(ByteReader table) {
    return IndexReader(table, extension_in_gsub).run();
}

VariationStore layout_variations(const FontFace& face) {
    constexpr Field store_offset{"GDEF", 14, Field::u32};
    constexpr Field minor_version{"GDEF", 2, Field::u16};
    const Sfnt& font = *face.sfnt();
    if (font.get(minor_version) < 3 || font.get(store_offset) == 0) return {};
    return {font.table("GDEF").from(static_cast<std::size_t>(font.get(store_offset))),
            face.harfbuzz().coordinates()};
}

std::vector<std::string> script_tags(ByteReader table) {
    std::vector<std::string> tags;
    for (auto& record :
         IndexReader(table).tagged(IndexReader::list_at(table, script_list_field), 0))
        tags.push_back(std::move(record.first));
    return tags;
}

bool has_feature(const LayoutIndex& index, const LayoutIndex::Language& language,
                 std::string_view tag) {
    return std::ranges::any_of(language.features, [&](unsigned feature) {
        return feature < index.features.size() && index.features[feature].tag == tag;
    });
}

std::set<GlyphId> letters_not_kerned(const LayoutIndex& index, const CharacterList& characters) {
    const auto is_kerned = [&](hb_script_t script) {
        std::array<hb_tag_t, HB_OT_MAX_TAGS_PER_SCRIPT> own{};
        auto count = static_cast<unsigned>(own.size());
        hb_ot_tags_from_script_and_language(script, HB_LANGUAGE_INVALID, &count, own.data(),
                                            nullptr, nullptr);
        std::vector<std::string> tags(count);
        for (std::size_t i = 0; i < count; ++i)
            put<4>(tags[i], own[i]);
        tags.insert(tags.end(), {"DFLT", "dflt", "latn"});  // As shapers fall back.
        for (const std::string& tag : tags)
            if (const auto found = index.scripts.find(tag); found != index.scripts.end())
                return has_feature(index,
                                   found->second.default_language.value_or(LayoutIndex::Language{}),
                                   "kern");
        return false;
    };
    std::map<hb_script_t, bool> known{
        {HB_SCRIPT_COMMON, true}, {HB_SCRIPT_INHERITED, true}, {HB_SCRIPT_UNKNOWN, true}};
    std::set<GlyphId> letters;
    for (const auto& [c, id] : characters) {
        const auto [entry, is_new] =
            known.try_emplace(hb_unicode_script(hb_unicode_funcs_get_default(), c));
        if (is_new) entry->second = is_kerned(entry->first);
        if (!entry->second) letters.insert(id);
    }
    return letters;
}

std::string write_gpos(const LayoutIndex& index, std::string_view subtables) {
    return layout_table(index, subtables, extension_in_gpos);
}

std::string write_gsub(const LayoutIndex& index, std::string_view subtables) {
    return layout_table(index, subtables, extension_in_gsub);
}

}  // namespace cubist::convert
