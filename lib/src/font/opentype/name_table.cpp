#include "font/opentype/name_table.hpp"

#include "base/unicode.hpp"
#include "font/convert/style.hpp"
#include "font/source/big_endian.hpp"

namespace cubist::convert {
namespace {

char to_mac_roman(char16_t character) {
    for (unsigned code = 0; code <= 0xFF; ++code)
        if (from_mac_roman(static_cast<unsigned char>(code)) == character)
            return static_cast<char>(code);
    return '?';
}

}  // namespace

NameRecords::NameRecords(ByteReader table) {
    constexpr unsigned first_language_tag = 0x8000;  // Only the table's version 1 has such.
    const NameTable names(table);
    for (const auto& [key, bytes] : names.records())
        if (key.language < first_language_tag) records_[key] = bytes;
}

void NameRecords::set(const NameKey& key, std::string_view text) {
    constexpr unsigned macintosh = 1;
    std::string bytes;
    for (const char16_t unit : to_utf16(text)) {
        if (key.platform == macintosh) {
            bytes += to_mac_roman(unit);
        } else {
            put<2>(bytes, unit);
        }
    }
    records_[key] = std::move(bytes);
}

void NameRecords::replace(unsigned id, std::string_view text) {
    erase(id);
    set({.id = id}, text);
}

void NameRecords::erase(unsigned id) {
    std::erase_if(records_, [id](const auto& record) { return record.first.id == id; });
}

void NameRecords::name_style(const Description& font) {
    const LinkedStyle linked = linked_style(font.facts);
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
