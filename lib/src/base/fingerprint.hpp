#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace cubist {

/// Eight hexadecimal digits that tell texts apart.
[[nodiscard]] inline std::string fingerprint(std::string_view text) {
    std::uint32_t hash = 2'166'136'261;  // FNV-1a, which gives the same on every system.
    for (const char c : text)
        hash = (hash ^ static_cast<unsigned char>(c)) * 16'777'619;
    constexpr std::string_view hexadecimal = "0123456789ABCDEF";
    std::string digits;
    for (int shift = 28; shift >= 0; shift -= 4)
        digits += hexadecimal[hash >> shift & 0xF];
    return digits;
}

}  // namespace cubist
