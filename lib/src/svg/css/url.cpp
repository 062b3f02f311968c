#include "svg/css/url.hpp"

#include "base/text.hpp"

#include <charconv>

namespace cubist::svg::css {
namespace {

std::optional<std::string> base64_decoded(std::string_view text) {
    constexpr std::string_view digits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    unsigned bits = 0;
    unsigned count = 0;
    for (const char c : text) {
        if (is_space(c) || c == '=' || c == '\\') continue;  // A backslash continues a line of CSS.
        const std::size_t digit = digits.find(c);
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
        unsigned char byte = 0;
        const char* const digits = text.data() + i + 1;
        const bool escape = text[i] == '%' && i + 2 < text.size() &&
                            std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
        plain += escape ? static_cast<char>(byte) : text[i];
        i += escape ? 2 : 0;
    }
    return plain;
}

std::optional<std::string> data_of(std::string_view url) {
    const std::size_t comma = url.find(',');
    if (!starts_ignoring_case(url, "data:") || comma == std::string_view::npos) return std::nullopt;
    const std::string data = percent_decoded(url.substr(comma + 1));
    return to_lower(trim(url.substr(0, comma))).ends_with("base64") ? base64_decoded(data) : data;
}

}  // namespace cubist::svg::css
