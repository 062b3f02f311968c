#include "svg/css/url.hpp"

#include "base/number.hpp"
#include "base/text.hpp"

namespace cubist::css {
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

}  // namespace cubist::css
