#include "base/unicode.hpp"

#include "base/text.hpp"

#include <array>
#include <bit>

namespace cubist {
namespace {

constexpr bool is_surrogate(char32_t c) {
    return c >= 0xD800 && c <= 0xDFFF;
}

char32_t byte_at(std::string_view bytes, std::size_t i) {
    return static_cast<unsigned char>(bytes[i]);
}

std::string decode_utf16(std::string_view bytes, bool big_endian) {
    const auto unit = [&](std::size_t i) -> char32_t {
        if (i + 1 >= bytes.size()) return replacement_character;
        return byte_at(bytes, big_endian ? i : i + 1) << 8 | byte_at(bytes, big_endian ? i + 1 : i);
    };
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); i += 2) {
        char32_t c = unit(i);
        if (c >> 10 == 0xD800 >> 10 && unit(i + 2) >> 10 == 0xDC00 >> 10) {
            i += 2;
            c = 0x10000 + ((c & 0x3FF) << 10 | (unit(i) & 0x3FF));
        }
        append_utf8(text, c);
    }
    return text;
}

}  // namespace

std::optional<char32_t> take_utf8(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    if (lead < 0x80) return lead;
    const auto following = static_cast<std::size_t>(std::countl_one(lead) - 1);
    if (following < 1 || following > 3 || text.size() < following) return std::nullopt;
    char32_t c = lead & (0x3FU >> following);
    for (std::size_t i = 0; i < following; ++i) {
        if (byte_at(text, i) >> 6 != 2) return std::nullopt;
        c = c << 6 | (byte_at(text, i) & 0x3F);
    }
    constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
    if (c < least[following] || c > 0x10FFFF || is_surrogate(c)) return std::nullopt;
    text.remove_prefix(following);
    return c;
}

std::u32string characters_in(std::string_view text) {
    std::u32string characters;
    while (!text.empty())
        characters += take_utf8(text).value_or(replacement_character);
    return characters;
}

void append_utf8(std::string& text, char32_t character) {
    if (is_surrogate(character) || character > 0x10FFFF) character = replacement_character;
    if (character < 0x80) {
        text += static_cast<char>(character);
        return;
    }
    const int following = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    text += static_cast<char>(0xFF80U >> following | character >> (6 * following));
    for (int i = following - 1; i >= 0; --i)
        text += static_cast<char>(0x80 | (character >> (6 * i) & 0x3F));
}

std::u16string to_utf16(std::string_view text) {
    std::u16string units;
    while (!text.empty()) {
        const char32_t c = take_utf8(text).value_or(replacement_character);
        if (c >= 0x10000) units += static_cast<char16_t>(0xD7C0 + (c >> 10));
        units += static_cast<char16_t>(c >= 0x10000 ? 0xDC00 + (c & 0x3FF) : c);
    }
    return units;
}

bool is_utf8(std::string_view text) {
    unsigned char any_bits = 0;  // Without an early exit, this loop takes many bytes at once.
    for (const char c : text)
        any_bits |= static_cast<unsigned char>(c);
    if (is_ascii(static_cast<char>(any_bits))) return true;
    while (!text.empty()) {
        if (is_ascii(text.front())) {
            text.remove_prefix(1);
        } else if (!take_utf8(text)) {
            return false;
        }
    }
    return true;
}

std::string codepoint_name(char32_t character) {
    std::string digits;
    for (; character != 0 || digits.size() < 4; character >>= 4)
        digits.insert(digits.begin(), "0123456789ABCDEF"[character & 15]);
    return "U+" + digits;
}

bool has_utf32_mark(std::string_view bytes) {
    using namespace std::string_view_literals;
    return bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv);
}

EncodingMark encoding_mark(std::string_view bytes) {
    using Encoding = EncodingMark::Encoding;
    if (bytes.starts_with("\xEF\xBB\xBF")) return {Encoding::eight_bit, 3};
    if (bytes.starts_with("\xFF\xFE")) return {Encoding::utf16_little, 2};
    if (bytes.starts_with("\xFE\xFF")) return {Encoding::utf16_big, 2};
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
        return {bytes[0] == 0 ? Encoding::utf16_big : Encoding::utf16_little, 0};
    return {};
}

std::string decode_marked(std::string bytes) {
    const auto [encoding, size] = encoding_mark(bytes);
    bytes.erase(0, size);
    if (encoding == EncodingMark::Encoding::eight_bit) return bytes;
    return decode_utf16(bytes, encoding == EncodingMark::Encoding::utf16_big);
}

std::string decode_windows_1252(std::string_view bytes) {
    // Where it departs from Latin-1: 0x80 to 0x9F.
    constexpr std::u16string_view departures = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F"
                                               u"\u0090‘’“”•–—˜™š›œ\u009DžŸ";
    static_assert(departures.size() == 32);
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const char32_t byte = byte_at(bytes, i);
        append_utf8(text, byte >= 0x80 && byte < 0xA0 ? char32_t{departures[byte - 0x80]} : byte);
    }
    return text;
}

}  // namespace cubist
