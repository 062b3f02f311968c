#pragma once

#include "font/source/source.hpp"

namespace cubist::convert {

/// Whether a browser has any use for the table, in a font without hints.
[[nodiscard]] bool is_read_by_browsers(std::string_view tag);

/// Drops the other tables, the glyphs' names, and the names and character maps that repeat others.
void keep_what_browsers_read(Tables& tables, const Description& font);

/// From `glyf`, whose outlines stay byte for byte.
void strip_instructions(Tables& tables);

}  // namespace cubist::convert
