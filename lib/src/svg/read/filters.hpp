#pragma once

#include "svg/read/reader.hpp"

namespace cubist::svg {

[[nodiscard]] bool add_filters(Reader& reader, Item& item, const XmlElement& element,
                               const Scope& scope, const Extent& extent);

}  // namespace cubist::svg
