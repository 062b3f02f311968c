#pragma once

#include "font/hints/glyph_hints.hpp"
#include "font/hints/stems.hpp"

namespace cubist::convert {

/// As many of the stems as the format allows, each active where the outline needs it.
[[nodiscard]] GlyphHints with_replacement(const Path& outline, std::span<const FoundStem> stems);

/// A source's hints for an outline that has the same nodes, more or less. With `whole_units`, the
/// outline has been rounded, and so are the stems.
[[nodiscard]] GlyphHints carried_over(const Path& outline, const SourceHints& source,
                                      bool whole_units);

}  // namespace cubist::convert
