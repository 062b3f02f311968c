#include "font/opentype/name_table.hpp"

#include "font/convert/style.hpp"
#include "font/read/big_endian.hpp"

#include <set>

namespace cubist::convert {

NameRecords::NameRecords(ByteReader table) {
    constexpr unsigned first_language_tag = 0x8000;  // Only the table's version 1 has such.
    const NameTable names(table);
    for (const auto& [key, bytes] : names.records())
        if (key.language < first_language_tag) records_[key] = bytes;
}

bool NameRecords::set(const NameKey& key, std::string_view text) {
    const std::optional<std::string> bytes = encoded_name(key, text);
    if (bytes) records_[key] = *bytes;
    return bytes.has_value();
}

void NameRecords::replace(unsigned id, std::string_view text) {
    erase(id);
    set({.id = id}, text);
}

void NameRecords::erase(unsigned id) {
    std::erase_if(records_, [id](const auto& record) { return record.first.id == id; });
}

void NameRecords::keep_one_platform() {
    constexpr unsigned windows = NameKey{}.platform;
    std::set<unsigned> ids;
    for (const auto& [key, bytes] : records_)
        if (key.platform == windows) ids.insert(key.id);
    std::erase_if(records_, [&](const auto& record) {
        return record.first.platform != windows && ids.contains(record.first.id);
    });
}

void NameRecords::name_style(const Description& font) {
    const LinkedStyle linked = linked_style(font.facts);
    // The family keeps its names in other languages. Those of the style would now be wrong.
    std::map<NameKey, std::string> families;
    for (const unsigned id : {name_id::linked_family, name_id::family}) {
        for (const auto& [key, bytes] : records_)
            if (key.id == id && key.platform == NameKey{}.platform &&
                key.language != NameKey{}.language)
                families[{key.platform, key.encoding, key.language}] =
                    text_of({key, bytes}).value_or("");
    }
    replace(name_id::linked_family, linked.family);
    replace(name_id::linked_style, linked.style);
    replace(name_id::unique, font.facts.postscript);
    replace(name_id::full, font.full_name);
    replace(name_id::postscript, font.facts.postscript);
    replace(name_id::family, font.facts.family);
    replace(name_id::style, font.facts.style);
    for (const unsigned id : {name_id::compatible_full, name_id::wws_family, name_id::wws_style,
                              name_id::instance_prefix})
        erase(id);
    for (const auto& [language, family] : families) {
        NameKey key = language;
        key.id = name_id::family;
        set(key, family);
        key.id = name_id::linked_family;
        set(key, family + linked.family.substr(font.facts.family.size()));
    }
}

std::string NameRecords::table() const {
    constexpr int version = 0;
    const std::size_t storage_offset = 6 + 12 * records_.size();
    std::string table;
    std::string storage;
    put<2>(table, version, records_.size(), storage_offset);
    for (const auto& [key, text] : records_) {
        const std::size_t at = std::min(storage.find(text), storage.size());
        if (std::max({at, text.size(), storage_offset}) > largest_u16)
            throw Error("the font's names do not fit their table");
        if (at == storage.size()) storage += text;
        put<2>(table, key.platform, key.encoding, key.language, key.id, text.size(), at);
    }
    return table + storage;
}

}  // namespace cubist::convert
