#include "base/scanner.hpp"

#include "base/unicode.hpp"

#include <numbers>

namespace cubist {

std::optional<double> Dimension::degrees() const {
    if (unit.empty() || equal_ignoring_case(unit, "deg")) return value;
    if (equal_ignoring_case(unit, "rad")) return value * 180 / std::numbers::pi;
    if (equal_ignoring_case(unit, "grad")) return value * 0.9;
    if (equal_ignoring_case(unit, "turn")) return value * 360;
    return std::nullopt;
}

std::optional<Dimension> Scanner::dimension() {
    const std::optional<double> value = number();
    if (!value) return std::nullopt;
    const char* const start = at_;
    if (peek() == '%') {
        ++at_;
    } else {
        while (is_letter(peek()))
            ++at_;
    }
    return Dimension{*value, {start, at_}};
}

std::string_view Scanner::identifier() {
    const char* const start = at_;
    while (is_letter(peek()) || is_digit(peek()) || peek() == '-' || peek() == '_' ||
           !is_ascii(peek()))
        ++at_;
    return {start, at_};
}

Diagnostic Scanner::expected(std::string_view what) const {
    Location place{.line = 1, .column = 1};
    for (const char* p = first_; p != at_; ++p) {
        const bool line_ends = *p == '\n' || (*p == '\r' && (p + 1 == last_ || p[1] != '\n'));
        place.line += line_ends ? 1 : 0;
        place.column = line_ends ? 1 : place.column + 1;
    }
    std::string found = "the end";
    if (const auto [value, end] = parse_number(at_, last_); end != at_) {
        found = concat(quote({at_, end}),
                       std::abs(value) > largest_number ? ", which is out of range" : "");
    } else if (!at_end()) {
        std::string_view text = rest();
        const char32_t c = take_utf8(text).value_or(replacement_character);
        found = c > U' ' && c < 0x7F ? quote({at_, 1}) : codepoint_name(c);
    }
    return {concat("expected ", what, ", but found ", found), place};
}

}  // namespace cubist
