#include "syntax/css/url.hpp"

#include "base/number.hpp"
#include "base/text.hpp"

namespace cubist::css {
namespace {

constexpr std::string_view base64_digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

std::optional<std::string> base64_decoded(std::string_view text) {
    std::string bytes;
    unsigned bits = 0;
    unsigned count = 0;
    for (const char c : text) {
        if (is_space(c) || c == '=' || c == '\\') continue;  // A backslash continues a line of CSS.
        const std::size_t digit = base64_digits.find(c);
        if (digit == std::string_view::npos) return std::nullopt;
        bits = bits << 6 | static_cast<unsigned>(digit);
        count += 6;
        if (count < 8) continue;
        count -= 8;
        bytes += static_cast<char>(bits >> count);
    }
    return bytes;
}

}  // namespace

std::string percent_decoded(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::optional<std::uint32_t> byte = text[i] == '%' && i + 2 < text.size()
                                                      ? parse_hexadecimal(text.substr(i + 1, 2))
                                                      : std::nullopt;
        plain += byte ? static_cast<char>(*byte) : text[i];
        if (byte) i += 2;
    }
    return plain;
}

std::optional<std::string> data_of(std::string_view url) {
    const std::size_t comma = url.find(',');
    if (!starts_ignoring_case(url, "data:") || comma == std::string_view::npos) return std::nullopt;
    const std::string data = percent_decoded(url.substr(comma + 1));
    return to_lower(trim(url.substr(0, comma))).ends_with("base64") ? base64_decoded(data) : data;
}

std::string data_url(std::string_view type, std::string_view bytes) {
    std::string url = concat("data:", type, ";base64,");
    for (std::size_t first = 0; first < bytes.size(); first += 3) {
        const std::string_view three = bytes.substr(first, 3);
        unsigned bits = 0;
        for (std::size_t i = 0; i < 3; ++i)
            bits = bits << 8 | (i < three.size() ? static_cast<unsigned char>(three[i]) : 0U);
        for (std::size_t i = 0; i < 4; ++i)
            url += i <= three.size() ? base64_digits[bits >> (18 - 6 * i) & 0x3F] : '=';
    }
    return url;
}

}  // namespace cubist::css
