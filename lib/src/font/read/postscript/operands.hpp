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
    // Without branches, since no processor guesses which size comes next.
    const int is_long = lead > 246 ? 1 : 0;
    const int next = in.empty() ? 0 : static_cast<unsigned char>(in.rest().front());
    in.skip(static_cast<std::size_t>(is_long));
    const int sign = 1 - 2 * (lead > 250 ? 1 : 0);
    const int from_two = sign * (256 * ((lead - 247) & 3) + next + 108);
    return is_long * from_two + (1 - is_long) * (lead - 139);
}

}  // namespace cubist
