#pragma once

#include "cubist/picture/picture.hpp"

#include <initializer_list>
#include <string>

// PDF's operators, which the EPS writer defines too.
namespace cubist::pdf {

/// Numbers in fixed notation, each followed by a space. Throws beyond what PDF and PostScript hold.
[[nodiscard]] std::string operands(std::initializer_list<double> numbers);
[[nodiscard]] std::string operands(const Affine& map);

/// For a path without arcs. They paint nothing yet.
[[nodiscard]] std::string path_operators(const Path& path);
[[nodiscard]] std::string stroke_operators(const StrokeStyle& style);

enum class Use { fill, stroke };

/// None for the current colour.
[[nodiscard]] std::string colour_operator(const picture::Colour& colour, Use use);

}  // namespace cubist::pdf
