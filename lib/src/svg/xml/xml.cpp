#include "svg/xml/xml.hpp"

#include "base/text.hpp"
#include "svg/xml/parser.hpp"

#include <algorithm>

namespace cubist::svg {

XmlDocument::XmlDocument(DecodedText source, std::span<const std::string_view> with_text,
                         const Limits& limits, Warnings& warnings, Node* verbatim)
    : source_(std::make_unique<DecodedText>(std::move(source))),
      content_(parse_xml(*source_, with_text, limits, warnings, verbatim)) {}

Location XmlDocument::locate(const XmlElement& element, std::string_view attribute,
                             std::size_t index) const {
    const std::string_view text = source_->text;
    TextPosition position = element.position;
    // The tag is known to be well-formed: name="value" pairs up to a '>'.
    for (std::size_t from = position.offset; !attribute.empty();) {
        const std::size_t open = text.find_first_of("\"'>", from);
        if (open == std::string_view::npos || text[open] == '>') break;
        const std::size_t close = std::min(text.find(text[open], open + 1), text.size() - 1);
        std::string_view name = text.substr(from, open - from);
        name = trim(name.substr(0, name.rfind('=')));
        if (name.substr(name.find_last_of(" \t\r\n") + 1) == attribute) {
            std::size_t at = open + 1;
            for (; index > 0 && at < close; --index, ++at) {
                if (text[at] == '&') at = std::min(text.find(';', at), close);
                if (text.substr(at).starts_with("\r\n")) ++at;
            }
            position.advance_to(text, std::min(at, close));
            break;
        }
        from = close + 1;
    }
    return position.location();
}

}  // namespace cubist::svg
