#pragma once

#include "svg/read/reader.hpp"
#include "svg/read/text_content.hpp"

namespace cubist::svg {

/// As outlines if the reader has an engine for that, or else carried through.
[[nodiscard]] std::optional<Item> draw_text(Reader& reader, const XmlElement& element,
                                            const Scope& scope);
/// As outlines, of characters that come from elsewhere.
[[nodiscard]] std::optional<Item> draw_text(Reader& reader, const XmlElement& element,
                                            const Scope& scope, const TextContent& content);

}  // namespace cubist::svg
