#pragma once

#include "cubist/path/path.hpp"
#include "font/postscript/operators.hpp"

#include <string>
#include <vector>

namespace cubist::convert {

/// A Type 2 operand: a whole number in up to three bytes, or 16.16 in five.
void put_operand(std::string& code, double value);
/// One of a single byte.
void put_operator(std::string& code, Type2 which);

/// Each contour's move, and then its lines and cubics in the shortest operators.
[[nodiscard]] std::vector<std::string> charstring_parts(const Path& cubics);

}  // namespace cubist::convert
