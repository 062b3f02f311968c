#pragma once

#include "svg/minify/usage.hpp"

namespace cubist::svg::minifying {

/// Removes editors' data, comments other than licences, and space between elements.
void remove_clutter(Node& document, const Usage& usage);
/// Those that no name needs.
void remove_namespaces(Node& root);

}  // namespace cubist::svg::minifying
