#pragma once

#include "svg/minify/usage.hpp"

namespace cubist::svg::minifying {

/// Shortens values, drops those that change nothing, and makes attributes of inline styles where
/// no rule could tell.
void tidy_properties(Node& root, const Usage& usage);

}  // namespace cubist::svg::minifying
