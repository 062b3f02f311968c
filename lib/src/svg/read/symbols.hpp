#pragma once

#include "svg/read/reader.hpp"

namespace cubist::svg {

/// Adds the symbols and views that have an id, for other documents to use.
void keep_symbols(Reader& reader, const XmlDocument& xml, Document& document);

}  // namespace cubist::svg
