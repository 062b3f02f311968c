#include "font/read/postscript/type1.hpp"

#include "base/number.hpp"
#include "base/scanner.hpp"
#include "cubist/base/error.hpp"

#include <cstdint>

namespace cubist {
namespace {

bool is_hex_digit(char c) {
    return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'f');
}

std::string from_hex(std::string digits) {
    std::erase_if(digits, is_space);
    std::string bytes;
    for (std::size_t i = 0; i + 1 < digits.size(); i += 2)
        bytes += static_cast<char>(parse_hexadecimal(digits.substr(i, 2)).value_or(0));
    return bytes;
}

/// What follows `eexec`, as chapter 7 of the Type 1 specification decrypts it.
std::string private_part(std::string_view font) {
    std::string_view rest = font.substr(std::min(font.find("eexec"), font.size() - 5) + 5);
    while (!rest.empty() && is_space(rest.front()))
        rest.remove_prefix(1);
    if (font.starts_with('\x80'))
        rest.remove_prefix(std::min<std::size_t>(6, rest.size()));  // A PFB header.
    std::string bytes(rest);
    if (std::ranges::all_of(rest.substr(0, 4), is_hex_digit)) bytes = from_hex(std::move(bytes));
    std::uint32_t key = 55665;
    for (char& c : bytes) {
        const auto cipher = static_cast<unsigned char>(c);
        c = static_cast<char>(cipher ^ key >> 8);
        key = (cipher + key) * 52845 + 22719;
    }
    return bytes;
}

}  // namespace

void require_whole_type1(std::string_view bytes) {
    // A font out of a PDF may rightly lack the trailer.
    if (bytes.rfind("cleartomark") == std::string_view::npos &&
        private_part(bytes).find("closefile") == std::string::npos)
        throw Error(concat("the font is truncated: its ", bytes.size(),
                           " bytes end before its program does"));
}

std::vector<double> type1_numbers(std::string_view font, std::string_view key) {
    const std::string_view clear_text = font.substr(0, font.find("eexec"));
    std::vector<double> numbers;
    for (std::size_t at = clear_text.find(key); numbers.empty() && at != std::string_view::npos;
         at = clear_text.find(key, at + 1)) {
        Scanner in(clear_text.substr(at + key.size()));
        const bool is_array = in.take('[');
        while (const std::optional<double> number = in.number()) {
            numbers.push_back(*number);
            if (!is_array) break;
            in.skip_space();
        }
    }
    return numbers;
}

std::string type1_string(std::string_view font, std::string_view key) {
    const std::string_view clear_text = font.substr(0, font.find("eexec"));
    const std::size_t at = clear_text.find(key);
    const std::string_view rest =
        at != std::string_view::npos ? trim(clear_text.substr(at + key.size())) : "";
    int depth = 0;
    for (std::size_t i = 0; rest.starts_with('(') && i < rest.size();
         i += rest[i] == '\\' ? 2U : 1U) {
        depth += rest[i] == '(' ? 1 : rest[i] == ')' ? -1 : 0;
        if (depth == 0) return std::string(rest.substr(1, i - 1));
    }
    return {};
}

std::vector<std::string_view> type1_keys(std::string_view font) {
    std::vector<std::string_view> keys;
    for (std::string_view rest = font.substr(0, font.find("eexec")); !rest.empty();) {
        std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
        // One line may hold several definitions, unless a string hides where they end.
        for (const std::string_view end : {" def ", " begin "})
            if (const std::size_t at = line.find(end); at < line.find_first_of("({"))
                line = line.substr(0, at + end.size());
        rest = trim(rest.substr(line.size()));
        if (line.starts_with('/') && trim(line).ends_with("def"))
            keys.push_back(line.substr(1, line.find_first_of(" \t([{</", 1) - 1));
    }
    return keys;
}

std::string unescape_postscript(std::string_view text) {
    const auto is_octal = [](char c) { return c >= '0' && c <= '7'; };
    std::string plain;
    for (std::size_t i = 0; i < text.size();) {
        if (text[i] != '\\' || i + 1 == text.size()) {
            plain += text[i++];
        } else if (is_octal(text[++i])) {
            int code = 0;
            for (const std::size_t end = i + 3; i < end && i < text.size() && is_octal(text[i]);)
                code = 8 * code + text[i++] - '0';
            plain += static_cast<char>(code);
        } else {
            const char escaped = text[i++];
            plain += escaped == 'n' || escaped == 'r' || escaped == 't' ? ' ' : escaped;
        }
    }
    return plain;
}

}  // namespace cubist
