#include "base/number.hpp"

#include <charconv>
#include <limits>

namespace cubist {
namespace {

constexpr std::array<DigitGroup, 10'001> make_digit_groups() {
    std::array<DigitGroup, 10'001> groups{};  // One spare, since a copy may run past a group.
    for (unsigned n = 0; n < 10'000; ++n) {
        const auto digit = [](unsigned d) { return static_cast<char>('0' + d % 10); };
        const int leading = n < 10 ? 3 : n < 100 ? 2 : n < 1000 ? 1 : 0;
        const int kept = n % 10 != 0 ? 4 : n % 100 != 0 ? 3 : n % 1000 != 0 ? 2 : n != 0 ? 1 : 0;
        groups[n] = {{digit(n / 1000), digit(n / 100), digit(n / 10), digit(n)},
                     static_cast<std::uint8_t>(leading),
                     static_cast<std::uint8_t>(kept)};
    }
    return groups;
}

/// Whether a number beyond the range of doubles is too small, and not too large.
bool underflows(std::string_view number) {
    const std::size_t exponent = number.find_first_of("eE");
    if (exponent != std::string_view::npos) return number[exponent + 1] == '-';
    return number.find('.') < number.find_first_of("123456789");
}

}  // namespace

const std::array<DigitGroup, 10'001> digit_groups = make_digit_groups();

ParsedNumber parse_long_number(const char* first, const char* last) {
    double value = 0;
    const auto [end, error] = std::from_chars(first, last, value);
    if (error == std::errc::result_out_of_range && !underflows({first, end}))
        value = std::numeric_limits<double>::infinity();
    return {value, end};
}

char* print_long_number(char* out, double value) {
    return std::to_chars(out, out + number_room, value, std::chars_format::fixed).ptr;
}

void append_number(std::string& text, double value) {
    std::array<char, number_room> digits;
    text.append(digits.data(), print_number(digits.data(), value));
}

double round_significant(double value, int digits) {
    if (value == std::trunc(value) && std::abs(value) < 1e6) return value;
    std::array<char, 32> text{};
    char* const first = text.data();
    const char* const last =
        std::to_chars(first, first + text.size(), value, std::chars_format::general, digits).ptr;
    std::from_chars(first, last, value);
    return value;
}

}  // namespace cubist
