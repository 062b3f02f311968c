#pragma once

#include "svg/read/reader.hpp"

namespace cubist::svg {

[[nodiscard]] std::vector<Item> draw_markers(Reader& reader, const XmlElement& element,
                                             const Scope& scope, const Path& path);

}  // namespace cubist::svg
