#pragma once

#include "svg/xml/xml.hpp"

namespace cubist::svg {

/// Through libxml2. Throws if the text is not well-formed.
[[nodiscard]] XmlContent parse_xml(const DecodedText& source,
                                   std::span<const std::string_view> with_text,
                                   const Limits& limits, Warnings& warnings, Node* verbatim);

}  // namespace cubist::svg
