#include "font/opentype/cff/operands.hpp"

#include "font/read/big_endian.hpp"
#include "font/read/postscript/operands.hpp"

namespace cubist::convert {

void put_operand(std::string& code, double value) {
    if (!(value >= -32768 && value < 32768))
        throw Error("a step of the outline does not fit the format's 16 bits");
    const auto n = static_cast<int>(value);
    if (n != value) {
        put<1>(code, four_byte_prefix);
        put<4>(code, value * fixed_one);
    } else if (std::abs(n) <= 107) {
        put<1>(code, n + 139);
    } else if (std::abs(n) <= 1131) {
        put<2>(code, (n > 0 ? 247 : 251) * 256 + std::abs(n) - 108);
    } else {
        put<1>(code, short_integer_prefix);
        put<2>(code, n);
    }
}

void put_operands(std::string& code, std::span<const double> values) {
    for (const double value : values)
        put_operand(code, value);
}

void put_operator(std::string& code, Type2 which) {
    const auto number = static_cast<unsigned>(which);
    if (number >> 8 == cff_escape) put<1>(code, cff_escape);
    put<1>(code, number & 0xFF);
}

}  // namespace cubist::convert
