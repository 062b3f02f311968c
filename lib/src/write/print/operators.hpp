#pragma once

#include "cubist/picture/picture.hpp"

#include <initializer_list>
#include <string>

// PDF's operators, which the EPS writer defines too.
CUBIST_EXPORT_BEGIN
namespace cubist::pdf {

/// Numbers in fixed notation, each followed by a space. Throws beyond what PDF and PostScript hold.
[[nodiscard]] std::string operands(std::initializer_list<double> numbers);
[[nodiscard]] std::string operands(const Affine& map);

/// "[left bottom right top]".
[[nodiscard]] std::string array_of(const Box& box);

/// For a path without arcs. They paint nothing yet.
[[nodiscard]] std::string path_operators(const Path& path);
[[nodiscard]] std::string stroke_operators(const StrokeStyle& style);

enum class Use { fill, stroke };

/// Fills or strokes what `path` constructs.
[[nodiscard]] std::string painting_operators(std::string_view path,
                                             const picture::Painting& painting, Use use);
/// With the graphics state saved around them, and under a transform. Empty if they are.
[[nodiscard]] std::string saved(const Affine& transform, std::string_view operators);
/// None for the current colour.
[[nodiscard]] std::string colour_operator(const picture::Colour& colour, Use use);

}  // namespace cubist::pdf
CUBIST_EXPORT_END
