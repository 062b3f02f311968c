#pragma once

#include "font/read/postscript/hints.hpp"
#include "syntax/xml.hpp"

namespace cubist::convert {

/// From the value of a glyph's `public.postscript.hints`. Nothing if they no longer fit `outline`,
/// which was edited since.
[[nodiscard]] std::optional<SourceHints> read_glif_hints(const XmlElement& hints,
                                                         const XmlElement& outline);

}  // namespace cubist::convert
