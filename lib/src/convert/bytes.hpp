#pragma once

#include "cubist/base/error.hpp"

#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

// Big-endian numbers, as every OpenType table stores them. Negative ones wrap to two's complement.
namespace cubist::convert {

template <class Number>
std::int64_t whole(Number value) {
    if constexpr (std::is_floating_point_v<Number>) {
        return std::llround(value);
    } else {
        return static_cast<std::int64_t>(value);
    }
}

template <int Size, class... Numbers>
void put(std::string& bytes, Numbers... values) {
    for (const std::int64_t value : {whole(values)...})
        for (int i = Size - 1; i >= 0; --i)
            bytes += static_cast<char>(value >> (8 * i));
}

inline std::uint32_t get(std::string_view table, std::size_t offset, std::size_t size = 2) {
    if (offset + size > table.size()) throw Error("a table of the font is too short");
    std::uint32_t value = 0;
    for (const char byte : table.substr(offset, size))
        value = value << 8 | static_cast<unsigned char>(byte);
    return value;
}

/// Overwrites 16-bit fields from `offset` on.
template <class... Numbers>
void patch(std::string& table, std::size_t offset, Numbers... values) {
    std::string fields;
    put<2>(fields, values...);
    get(table, offset + fields.size() - 2);
    table.replace(offset, fields.size(), fields);
}

}  // namespace cubist::convert
