#include "base/number.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <limits>

namespace cubist {
namespace {

constexpr char digit(unsigned n) {
    return static_cast<char>('0' + n % 10);
}

constexpr Digits as_whole(unsigned n) {
    Digits digits{};
    for (unsigned place = 1000; place != 0; place /= 10)
        if (n >= place || place == 1) digits.text[digits.size++] = digit(n / place);
    return digits;
}

constexpr Digits as_decimals(unsigned n) {
    const int size = n % 10 != 0 ? 5 : n % 100 != 0 ? 4 : n % 1000 != 0 ? 3 : n != 0 ? 2 : 0;
    return {{'.', digit(n / 1000), digit(n / 100), digit(n / 10), digit(n)},
            static_cast<std::uint8_t>(size)};
}

constexpr std::array<Digits, 10'000> table_of(Digits (*spell)(unsigned)) {
    std::array<Digits, 10'000> table{};
    for (unsigned n = 0; n < table.size(); ++n)
        table[n] = spell(n);
    return table;
}

#if defined(__cpp_lib_to_chars) && !defined(CUBIST_PORTABLE)

/// Whether a number beyond the range of doubles is too small, and not too large.
bool underflows(std::string_view number) {
    const std::size_t exponent = number.find_first_of("eE");
    if (exponent != std::string_view::npos) return number[exponent + 1] == '-';
    return number.find('.') < number.find_first_of("123456789");
}

ParsedNumber parse_unsigned(const char* first, const char* last) {
    double value = 0;
    const auto [end, error] = std::from_chars(first, last, value);
    if (error == std::errc::result_out_of_range && !underflows({first, end}))
        value = std::numeric_limits<double>::infinity();
    return {value, end};
}

#else

/// The decimal point is all that a locale changes for `strtod`, so it gets the number without one.
ParsedNumber parse_unsigned(const char* first, const char* last) {
    constexpr long long beyond_any_exponent = 1'000'000'000'000;
    const char* const point = std::find_if_not(first, last, is_digit);
    const bool has_point = point != last && *point == '.';
    const char* end = has_point ? std::find_if_not(point + 1, last, is_digit) : point;
    std::string text(first, point);
    if (has_point) text.append(point + 1, end);
    const long long decimals = has_point ? end - point - 1 : 0;

    long long exponent = 0;
    if (last - end > 1 && to_lower(*end) == 'e') {
        const bool negative = end[1] == '-';
        const char* digit = end + (negative || end[1] == '+' ? 2 : 1);
        for (; digit != last && is_digit(*digit); end = ++digit)
            exponent = std::min(10 * exponent + (*digit - '0'), beyond_any_exponent);
        if (negative) exponent = -exponent;
    }
    text += 'e' + std::to_string(exponent - decimals);
    return {std::strtod(text.c_str(), nullptr), end};
}

#endif

}  // namespace

#ifdef __EMSCRIPTEN__
// Filling them takes less time than downloading them.
static std::array<Digits, 10'000> filled_at_start(Digits (*spell)(unsigned)) {
    return table_of(spell);
}
const std::array<Digits, 10'000> whole_digits = filled_at_start(as_whole);
const std::array<Digits, 10'000> decimal_digits = filled_at_start(as_decimals);
#else
constinit const std::array<Digits, 10'000> whole_digits = table_of(as_whole);
constinit const std::array<Digits, 10'000> decimal_digits = table_of(as_decimals);
#endif

ParsedNumber parse_long_number(const char* first, const char* last) {
    return parse_unsigned(first, last);
}

std::optional<std::uint32_t> parse_hexadecimal(std::string_view digits) {
    std::uint32_t value = 0;
    const char* const last = digits.data() + digits.size();
    const auto [end, error] = std::from_chars(digits.data(), last, value, 16);
    return error == std::errc{} && end == last ? std::optional(value) : std::nullopt;
}

char* print_long_number(char* out, double value) {
    // Up to eight decimals are still far quicker from the tables.
    const double size = std::abs(value);
    const double scaled = round_small(size * 1e8);
    if (size < 1e4 && scaled / 1e8 == size) {
        const auto units = static_cast<std::uint64_t>(scaled);
        const auto decimals = static_cast<std::uint32_t>(units % 100'000'000);
        const Digits& whole = whole_digits[static_cast<std::uint32_t>(units / 100'000'000)];
        const Digits& last = decimal_digits[decimals % 10'000];
        if (value < 0) *out++ = '-';
        out = std::copy_n(whole.text.data(), whole.size, out);
        out = std::copy_n(decimal_digits[decimals / 10'000].text.data(), 5, out);
        return std::copy(last.text.data() + 1, last.text.data() + last.size, out);
    }
    if (size < 1e15 && round_small(value) == value)
        return std::to_chars(out, out + number_room, static_cast<std::int64_t>(value)).ptr;
    return std::to_chars(out, out + number_room, value, std::chars_format::fixed).ptr;
}

void append_number(std::string& text, double value) {
    std::array<char, number_room> digits;
    text.append(digits.data(), print_number(digits.data(), value));
}

double round_significant(double value, int digits) {
    if (value == std::trunc(value) && std::abs(value) < 1e6) return value;
    // A product that is whole but for its last bit.
    if (const double whole = round_small(value); digits >= 6 && digits <= 14 &&
                                                 std::abs(whole) < 1e6 &&
                                                 std::abs(value - whole) < 1e-15 * std::abs(whole))
        return whole;
    std::array<char, 32> text{};
    char* const first = text.data();
    const char* const last =
        std::to_chars(first, first + text.size(), value, std::chars_format::general, digits).ptr;
    return std::isfinite(value) ? parse_number(first, last).value : value;
}

}  // namespace cubist
