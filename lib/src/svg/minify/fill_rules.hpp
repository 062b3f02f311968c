#pragma once

#include "svg/minify/survey.hpp"

namespace cubist::svg::minifying {

/// Editors state `fill-rule="evenodd"` for every shape. It goes where both rules fill the same.
void remove_idle_fill_rules(Node& root, Survey& survey, const Usage& usage);

}  // namespace cubist::svg::minifying
