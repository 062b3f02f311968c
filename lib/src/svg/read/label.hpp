#pragma once

#include "svg/read/reader.hpp"

// The plain HTML in which diagrams have their labels: blocks, and lines that wrap at spaces.
namespace cubist::svg {

/// Whether the reader sets text, and a `foreignObject` holds only what `draw_label` understands.
[[nodiscard]] bool is_plain_label(Reader& reader, const XmlElement& element, const Scope& scope);
[[nodiscard]] std::optional<Item> draw_label(Reader& reader, const XmlElement& element,
                                             const Scope& scope);

}  // namespace cubist::svg
