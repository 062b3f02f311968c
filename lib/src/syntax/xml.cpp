#include "syntax/xml.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"

#include <algorithm>

namespace cubist {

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

}  // namespace cubist
