#pragma once

#include "cubist/base/error.hpp"

#include <bit>
#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <type_traits>

// Big-endian numbers, as every OpenType table stores them. Negative ones wrap to two's complement.
namespace cubist {

inline constexpr std::size_t largest_u16 = 0xFFFF;
inline constexpr double fixed_one = 65'536;

template <class Number>
std::int64_t whole(Number value) {
    if constexpr (std::is_floating_point_v<Number>) {
        return std::llround(value);
    } else {
        return static_cast<std::int64_t>(value);
    }
}

inline void put_sized(std::string& bytes, std::size_t size, std::int64_t value) {
    while (size-- > 0)
        bytes += static_cast<char>(value >> (8 * size));
}

/// Appends each value in `Size` bytes.
template <std::size_t Size, class... Numbers>
void put(std::string& bytes, Numbers... values) {
    (put_sized(bytes, Size, whole(values)), ...);
}

/// `offset + size` must lie within `bytes`.
inline void overwrite(std::string& bytes, std::size_t offset, std::size_t size,
                      std::int64_t value) {
    std::string field;
    put_sized(field, size, value);
    bytes.replace(offset, size, field);
}

/// For a count or an offset that must not wrap.
inline std::size_t checked_u16(std::size_t value) {
    if (value > largest_u16) throw Error("a table grows beyond the reach of its 16-bit offsets");
    return value;
}

}  // namespace cubist
