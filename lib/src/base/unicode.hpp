#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cubist {

inline constexpr char32_t replacement_character = 0xFFFD;

/// Of a byte of UTF-8.
constexpr bool starts_character(char byte) {
    return (byte & 0xC0) != 0x80;
}

/// Removes the first character of non-empty `text` and returns it. If it is not UTF-8, removes one
/// byte and returns nothing.
std::optional<char32_t> take_utf8(std::string_view& text);

/// Each byte that is not UTF-8 becomes the replacement character.
[[nodiscard]] std::u32string characters_in(std::string_view text);

void append_utf8(std::string& text, char32_t character);

/// What is not UTF-8 becomes the replacement character.
[[nodiscard]] std::u16string to_utf16(std::string_view text);

[[nodiscard]] bool is_utf8(std::string_view text);

/// "U+00E9".
[[nodiscard]] std::string codepoint_name(char32_t character);

/// What a text's first bytes say of its encoding. Text whose first character is ASCII shows UTF-16
/// even without a byte-order mark.
struct EncodingMark {
    enum class Encoding { eight_bit, utf16_little, utf16_big };
    Encoding encoding = Encoding::eight_bit;
    std::size_t size = 0;  ///< Bytes of the byte-order mark.
};

[[nodiscard]] EncodingMark encoding_mark(std::string_view bytes);
[[nodiscard]] bool has_utf32_mark(std::string_view bytes);

/// Drops a byte-order mark and turns UTF-16 into UTF-8. Other text is returned as it is.
[[nodiscard]] std::string decode_marked(std::string bytes);

/// To UTF-8. This also reads Latin-1, whose printable characters it shares.
[[nodiscard]] std::string decode_windows_1252(std::string_view bytes);

constexpr bool is_hebrew_or_arabic(char32_t c) {
    return c >= 0x0590 && c <= 0x08FF;
}

}  // namespace cubist
