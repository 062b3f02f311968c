#pragma once

#include "svg/read/reader.hpp"

namespace cubist::svg {

/// Nothing if the fallback is to be used.
[[nodiscard]] std::optional<Paint> paint_from_server(Reader& reader, std::string_view url,
                                                     const XmlElement& user,
                                                     const Viewport& viewport,
                                                     const Extent& extent);

}  // namespace cubist::svg
