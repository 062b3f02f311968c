#pragma once

#include "svg/xml/xml.hpp"

namespace cubist::svg {

/// The tree of a well-formed document in plain XML, as most icons are. Nothing for any other text.
///
/// Plain XML is ASCII with line feeds, and has only tags, text and comments: no DOCTYPE, entity,
/// prefix or other namespace than SVG's. Every name and value then stands in the source as it is
/// meant. Taking them from there is several times as quick as libxml2, which reads all the rest
/// and reports every fault of syntax.
[[nodiscard]] std::optional<XmlContent> parse_plain_xml(const DecodedText& source,
                                                        std::span<const std::string_view> with_text,
                                                        const Limits& limits);

}  // namespace cubist::svg
