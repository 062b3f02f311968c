#pragma once

#include "font/read/postscript/operators.hpp"

#include <span>
#include <string>

namespace cubist::convert {

/// A Type 2 operand: a whole number in up to three bytes, or 16.16 in five.
void put_operand(std::string& code, double value);
void put_operands(std::string& code, std::span<const double> values);
/// One of a single byte.
void put_operator(std::string& code, Type2 which);

[[nodiscard]] inline bool is_zero(double value) {
    return value == 0;
}

}  // namespace cubist::convert
