#include "font/opentype/cff/structures.hpp"

#include "base/number.hpp"
#include "font/opentype/cff/operands.hpp"
#include "font/read/big_endian.hpp"

#include <vector>

namespace cubist::convert {
namespace {

constexpr int long_integer = 29;
constexpr int real_number = 30;

void put_real(std::string& dict, double value) {
    constexpr std::string_view nibbles = "0123456789.Ee?-$";  // The last ends the number.
    std::string digits;
    append_number(digits, round_significant(value, 9));
    digits += digits.size() % 2 == 0 ? "$$" : "$";
    put<1>(dict, real_number);
    for (std::size_t i = 0; i < digits.size(); i += 2)
        put<1>(dict, nibbles.find(digits[i]) << 4 | nibbles.find(digits[i + 1]));
}

}  // namespace

std::string cff_index(std::span<const std::string> items, bool is_cff2) {
    std::string bytes;
    put_sized(bytes, is_cff2 ? 4 : 2, whole(items.size()));
    if (items.empty()) return bytes;
    std::vector<std::size_t> offsets{1};
    for (const std::string& item : items)
        offsets.push_back(offsets.back() + item.size());
    const auto offset_size = static_cast<std::size_t>(std::bit_width(offsets.back()) + 7) / 8;
    put<1>(bytes, offset_size);
    for (const std::size_t offset : offsets)
        put_sized(bytes, offset_size, whole(offset));
    for (const std::string& item : items)
        bytes += item;
    return bytes;
}

void DictWriter::add(CffKey key, std::span<const double> operands) {
    for (const double value : operands) {
        if (value == std::trunc(value) && std::abs(value) < 0x1p15) {
            put_operand(bytes_, value);  // Short integers are the same as in a charstring.
        } else if (value == std::trunc(value) && std::abs(value) < 0x1p31) {
            put<1>(bytes_, long_integer);
            put<4>(bytes_, value);
        } else {
            put_real(bytes_, value);
        }
    }
    put_key(key);
}

void DictWriter::add_offsets(CffKey key, std::initializer_list<std::size_t> operands) {
    for (const std::size_t value : operands) {
        put<1>(bytes_, long_integer);
        put<4>(bytes_, value);
    }
    put_key(key);
}

void DictWriter::add_short(CffKey key, std::initializer_list<std::size_t> operands) {
    add(key, std::vector<double>(operands.begin(), operands.end()));
}

void DictWriter::end_with_own_size(CffKey key) {
    const DictWriter before = *this;
    for (std::size_t size = 0; size != bytes_.size() || size == 0;) {
        size = bytes_.size() + (size == 0 ? 1 : 0);
        *this = before;
        add_short(key, {size});
    }
}

void DictWriter::put_key(CffKey key) {
    const auto code = static_cast<unsigned>(key);
    put_sized(bytes_, code > 0xFF ? 2 : 1, code);
}

}  // namespace cubist::convert
