#pragma once

#include "svg/minify/usage.hpp"

namespace cubist::svg::minifying {

/// Whether it draws nothing itself, so that all that it defines is for others.
[[nodiscard]] bool is_sprite(const Node& root);

/// Removes the definitions that nothing refers to, and the ids that an editor made up.
void remove_unused(Node& root, const Usage& usage);

/// Renames what only the document itself refers to. The names come from `content`, so that two
/// documents in one page hardly ever share one.
void shorten_ids(Node& root, const Usage& usage, std::string_view content);

}  // namespace cubist::svg::minifying
