#pragma once

#include "font/read/bytes.hpp"

#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace cubist {

/// The kinds of entry in OpenType's `name` table.
namespace name_id {
inline constexpr unsigned copyright = 0;
inline constexpr unsigned linked_family = 1;  ///< Of at most four styles, as older programs need.
inline constexpr unsigned linked_style = 2;
inline constexpr unsigned unique = 3;
inline constexpr unsigned full = 4;
inline constexpr unsigned version = 5;
inline constexpr unsigned postscript = 6;
inline constexpr unsigned trademark = 7;
inline constexpr unsigned manufacturer = 8;
inline constexpr unsigned designer = 9;
inline constexpr unsigned description = 10;
inline constexpr unsigned manufacturer_url = 11;
inline constexpr unsigned designer_url = 12;
inline constexpr unsigned licence = 13;
inline constexpr unsigned licence_url = 14;
inline constexpr unsigned family = 16;
inline constexpr unsigned style = 17;
inline constexpr unsigned compatible_full = 18;
inline constexpr unsigned sample_text = 19;
inline constexpr unsigned wws_family = 21;  ///< Of styles that differ in weight, width or slope.
inline constexpr unsigned wws_style = 22;
inline constexpr unsigned instance_prefix = 25;
}  // namespace name_id

/// What a record is. The defaults are those of Windows for English.
struct NameKey {
    unsigned platform = 3;
    unsigned encoding = 1;
    unsigned language = 0x409;
    unsigned id = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads a defaulted comparison.
    friend auto operator<=>(const NameKey&, const NameKey&) = default;
};

class NameTable {
public:
    struct Record {
        NameKey key;
        std::string_view bytes;
    };

    NameTable() = default;
    /// Records that lie outside the table are left out, as by every other reader.
    explicit NameTable(ByteReader table);

    [[nodiscard]] std::span<const Record> records() const { return records_; }
    /// In UTF-8, and in English if there is a choice. Empty if there is none.
    [[nodiscard]] std::string text(unsigned id) const;
    /// The first of these that the font has.
    [[nodiscard]] std::string first_text(std::initializer_list<unsigned> ids) const;

private:
    std::vector<Record> records_;
};

/// In UTF-8. Nothing if its encoding is not known.
[[nodiscard]] std::optional<std::string> text_of(const NameTable::Record& record);
/// The other way. Nothing if the key's encoding is not known, or lacks a character.
[[nodiscard]] std::optional<std::string> encoded_name(const NameKey& key, std::string_view text);

[[nodiscard]] char32_t from_mac_roman(unsigned char code);

}  // namespace cubist
