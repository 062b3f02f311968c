#pragma once

#include "font/read/postscript/operators.hpp"

#include <initializer_list>
#include <span>
#include <string>

// The two containers of which a CFF table is made.
namespace cubist::convert {

[[nodiscard]] std::string cff_index(std::span<const std::string> items, bool is_cff2 = false);

class DictWriter {
public:
    void add(CffKey key, std::span<const double> operands);
    void add(CffKey key, std::initializer_list<double> operands) {
        add(key, std::span(operands.begin(), operands.size()));
    }
    void add_short(CffKey key, std::initializer_list<std::size_t> operands);
    /// These always take five bytes each, so that filling them in moves nothing.
    void add_offsets(CffKey key, std::initializer_list<std::size_t> operands);
    /// The offset of what follows the DICT directly.
    void end_with_own_size(CffKey key);

    [[nodiscard]] const std::string& bytes() const { return bytes_; }

private:
    void put_key(CffKey key);

    std::string bytes_;
};

}  // namespace cubist::convert
