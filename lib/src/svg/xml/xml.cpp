#include "svg/xml/xml.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "svg/xml/parser.hpp"
#include "svg/xml/plain.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

XmlContent content_of(const DecodedText& source, std::span<const std::string_view> with_text,
                      const Limits& limits, Warnings& warnings) {
    if (std::optional<XmlContent> plain = parse_plain_xml(source, with_text, limits))
        return std::move(*plain);
    return parse_xml(source, with_text, limits, warnings);
}

}  // namespace

void TextPosition::advance_to(std::string_view text, std::size_t target) {
    if (target <= offset) return;
    std::string_view passed = text.substr(offset, target - offset);
    if (!has_byte(passed, [](unsigned char c) { return c < ' ' || c > '~'; })) {
        column += static_cast<std::uint32_t>(passed.size());
    } else {
        for (std::size_t i = offset; i < target && i < text.size(); ++i) {
            if (text[i] != '\n' && (text[i] != '\r' || text.substr(i + 1).starts_with('\n')))
                continue;
            ++line;
            column = 1;
            passed = text.substr(i + 1, target - i - 1);
        }
        column += static_cast<std::uint32_t>(std::ranges::count_if(passed, starts_character));
    }
    offset = static_cast<std::uint32_t>(target);
}

std::string_view XmlElement::href() const {
    return trim(find("href").value_or(get("xlink:href")));
}

std::string XmlElement::all_text() const {
    std::string all(text());
    for (const XmlElement* child : children)
        all += child->all_text();
    return all;
}

XmlDocument::XmlDocument(DecodedText source, std::span<const std::string_view> with_text,
                         const Limits& limits, Warnings& warnings)
    : source_(std::make_unique<DecodedText>(std::move(source))),
      content_(content_of(*source_, with_text, limits, warnings)) {}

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
