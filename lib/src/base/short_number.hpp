#pragma once

#include "base/number.hpp"

#include <bit>
#include <cstdint>
#include <cstring>

// Most numbers in path data fit into eight bytes together with what follows them. All eight are
// worked on at once and without branches, since a loop would mispredict where each number ends.
namespace cubist {

/// Eight digits' values, the most significant in the lowest byte, as one number.
constexpr std::int64_t join_digits(std::uint64_t digits) {
    const std::uint64_t twos = (digits * (10 << 8 | 1)) >> 8 & 0x00FF'00FF'00FF'00FF;
    const std::uint64_t fours = (twos * (100 << 16 | 1)) >> 16 & 0x0000'FFFF'0000'FFFF;
    return static_cast<std::int64_t>((fours * (10'000ULL << 32 | 1)) >> 32);
}

inline constexpr std::ptrdiff_t short_number_room = 9;

/// Reads as `parse_number` does, and takes one space or comma after the number. Reads nothing if
/// the number has a plus or an exponent, or is too long. `short_number_room` bytes must be there.
inline ParsedNumber parse_short_number(const char* first) {
    constexpr std::uint64_t each_byte = 0x0101'0101'0101'0101;
    constexpr std::uint64_t mark = 0x80;
    std::uint64_t values = 0;
    std::memcpy(&values, first, sizeof values);
    // A minus becomes a leading zero.
    const auto minus = static_cast<std::uint64_t>(*first == '-');
    values = (values ^ '0' * each_byte) & ~(0xFF * minus);

    // A byte that is not ASCII may spoil those after it, but the number has ended there.
    const std::uint64_t stops = ((values + (mark - 10) * each_byte) | values) & mark * each_byte;
    const std::uint64_t points =
        ~(((values ^ ('.' ^ '0') * each_byte) + (mark - 1) * each_byte) | values);
    const std::uint64_t point = stops & (0 - stops) & points;
    if (std::endian::native != std::endian::little || stops == point) [[unlikely]]
        return {0, first};

    const auto whole_end = static_cast<unsigned>(std::countr_zero(stops)) / 8;
    const auto end = static_cast<unsigned>(std::countr_zero(stops ^ point)) / 8;
    const unsigned digits_end = end - static_cast<unsigned>(point != 0);
    const char after = first[end];
    if (digits_end == minus || (after | ('e' - 'E')) == 'e') [[unlikely]]
        return {0, first};

    const std::uint64_t whole = (stops ^ (stops - 1)) >> 8;
    const std::uint64_t digits = (values & whole) | (values >> 8 & ~whole);
    static constexpr std::array<double, 2> signs{1, -1};
    const auto size = static_cast<double>(join_digits(digits << 8 * (8 - digits_end)));
    return {size / (signs[static_cast<std::size_t>(minus)] * powers_of_ten[digits_end - whole_end]),
            first + end + static_cast<unsigned>((after == ' ') | (after == ','))};
}

}  // namespace cubist
