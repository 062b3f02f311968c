#pragma once

#include "svg/read/reader.hpp"

namespace cubist::svg {

/// As outlines if the reader has an engine for that, or else carried through.
[[nodiscard]] std::optional<Item> draw_text(Reader& reader, const XmlElement& element,
                                            const Scope& scope);

}  // namespace cubist::svg
