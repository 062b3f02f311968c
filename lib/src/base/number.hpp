#pragma once

#include "base/text.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>

// Numbers to and from text, exactly and whatever the locale. The common short decimal takes a
// path of its own in each direction, since these two loops are most of the time that a job takes.
namespace cubist {

/// Every power of ten that a double holds exactly.
inline constexpr std::array<double, 23> powers_of_ten{
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/// The nearest whole number to a value below 2^51, without a call into the maths library.
auto round_small(auto value) {
    constexpr double shift = 0x1.8p52;
    return (value + shift) - shift;
}

struct ParsedNumber {
    double value;
    const char* end;  ///< Where the number stops; its start if there is none.
};

/// Reads the digits and exponent at `first`. Overflow gives infinity and underflow zero.
ParsedNumber parse_long_number(const char* first, const char* last);

/// Reads a number as SVG spells it: a sign, digits with or without a point, and an exponent.
inline ParsedNumber parse_number(const char* first, const char* last) {
    if (first == last) return {0, first};
    const double sign = *first == '-' ? -1 : 1;
    const char* const digits = first + (*first == '-' || *first == '+' ? 1 : 0);
    const char* p = digits;
    std::uint64_t mantissa = 0;
    const auto take_digits = [&] {
        const char* const start = p;
        for (; p != last && is_digit(*p); ++p)
            mantissa = mantissa * 10 + static_cast<unsigned>(*p - '0');
        return static_cast<std::size_t>(p - start);
    };
    const std::size_t whole = take_digits();
    std::size_t decimals = 0;
    if (p != last && *p == '.') {
        ++p;
        decimals = take_digits();
    }
    if (whole + decimals == 0) return {0, first};
    if (whole + decimals > 15 || (p != last && to_lower(*p) == 'e')) {
        const auto [value, end] = parse_long_number(digits, last);
        return {sign * value, end};
    }
    // Both operands are exact, so the quotient is correctly rounded.
    return {sign * static_cast<double>(static_cast<std::int64_t>(mantissa)) /
                powers_of_ten[decimals],
            p};
}

/// Nothing unless all of `digits` is one hexadecimal number that fits.
[[nodiscard]] std::optional<std::uint32_t> parse_hexadecimal(std::string_view digits);

/// Room that `print_number` may need: the smallest double has 324 decimals.
inline constexpr std::size_t number_room = 352;

/// The text of a number below 10,000 as a whole part, and as four decimals after their point.
struct Digits {
    std::array<char, 7> text;
    std::uint8_t size;
};
extern const std::array<Digits, 10'000> whole_digits;
extern const std::array<Digits, 10'000> decimal_digits;

/// For a value with more than four digits before or after its point.
char* print_long_number(char* out, double value);

inline constexpr std::uint32_t not_short = 100'000'000;

/// A number's size in ten-thousandths, if it has at most four digits before and after its point.
/// Otherwise `not_short`.
inline std::uint32_t short_units(double value) {
    const double size = std::abs(value);
    const double scaled = round_small(size * 1e4);
    const double units = scaled / 1e4 == size ? scaled : not_short;
    // Processors convert several doubles at once only to signed numbers.
    return static_cast<std::uint32_t>(
        static_cast<std::int32_t>(units < not_short ? units : not_short));
}

/// As below, for a value whose `short_units` are known.
inline char* print_number(char* out, double value, std::uint32_t units) {
    if (units == not_short) [[unlikely]]
        return print_long_number(out, value);

    // Everything is stored and only the cursor depends on the value: no branch to mispredict.
    const Digits& whole = whole_digits[units / 10'000];
    const Digits& decimals = decimal_digits[units % 10'000];
    char* const first = out + (value < 0 ? 1 : 0);
    char* const point = first + whole.size;
    char* const end = point + decimals.size;
    *out = '-';
    std::memcpy(first, &whole, sizeof whole);
    std::memcpy(point, &decimals, sizeof decimals);
    return end;
}

/// Prints the shortest decimal without an exponent that reads back as finite `value`.
inline char* print_number(char* out, double value) {
    return print_number(out, value, short_units(value));
}

void append_number(std::string& text, double value);

/// `value` to so many significant digits, for numbers that are not coordinates.
[[nodiscard]] double round_significant(double value, int digits);

}  // namespace cubist
