#pragma once

#include "svg/minify/usage.hpp"

namespace cubist::svg::minifying {

/// Removes the groups that say nothing, and gives a group's attributes to its only child.
void dissolve_groups(Node& node, const Usage& usage);
/// Moves what neighbours have in common to a group around them.
void share_attributes(Node& node, const Usage& usage);

}  // namespace cubist::svg::minifying
