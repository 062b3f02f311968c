#pragma once

#include "minify/commands.hpp"
#include "svg/minify/survey.hpp"

namespace cubist::svg::minifying {

/// Whether the shape is given by numbers that are understood, and may be written as a `path`.
[[nodiscard]] bool can_be_a_path(const Node& shape, const Demands& demands, const Usage& usage);

/// The data of a path, or the same outline for another shape. Nothing if it has an error or units.
[[nodiscard]] std::optional<minifier::Commands> commands_of(const Node& shape);

/// Shortens the numbers of a rectangle, a circle or an ellipse, and returns how far it has moved.
double shorten_numbers(Node& shape, const Demands& demands);

}  // namespace cubist::svg::minifying
