#pragma once

#include "svg/minify/survey.hpp"

namespace cubist::svg::minifying {

/// Shortens transforms and the places of `use` elements, as far as the survey allows.
void shorten_places(Node& root, const Survey& survey, const Usage& usage);

/// Gives each shape its shortest form, bakes transforms and joins neighbours. Returns the bound, in
/// the units of the root.
[[nodiscard]] double shorten_outlines(Node& root, const Survey& survey, const Usage& usage);

}  // namespace cubist::svg::minifying
