#pragma once

#include "font/read/bytes.hpp"

// The first bytes of numbers, which Type 1 and Type 2 charstrings and CFF DICTs mostly share.
namespace cubist {

inline constexpr unsigned short_integer_prefix = 28;  ///< Not in Type 1.
inline constexpr unsigned long_integer_prefix = 29;   ///< Only in a DICT.
inline constexpr unsigned real_prefix = 30;           ///< Only in a DICT.
inline constexpr unsigned first_compact_prefix = 32;
inline constexpr unsigned four_byte_prefix = 255;  ///< 16.16 in Type 2, an integer in Type 1.

/// A number of one or two bytes, of which the first, from 32 to 254, has been taken.
inline int take_compact_integer(unsigned first, ByteReader& in) {
    const auto lead = static_cast<int>(first);
    if (lead <= 246) return lead - 139;
    const auto low = static_cast<int>(in.u8());
    return lead <= 250 ? 256 * (lead - 247) + low + 108 : -256 * (lead - 251) - low - 108;
}

}  // namespace cubist
