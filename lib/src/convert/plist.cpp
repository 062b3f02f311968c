#include "convert/plist.hpp"

#include "base/number.hpp"
#include "svg/length.hpp"
#include "write/xml_text.hpp"

namespace cubist::convert {

using svg::XmlElement;

std::string element(std::string_view name, std::string_view text) {
    std::string xml = concat("<", name, ">");
    append_xml_text(xml, text);
    return concat(xml, "</", name, ">\n");
}

std::string entry(std::string_view key, std::string_view text) {
    return text.empty() ? "" : element("key", key) + element("string", text);
}

std::string entry(std::string_view key, double number) {
    std::string digits;
    append_number(digits, round_significant(number, 9));
    return element("key", key) + element(number == std::trunc(number) ? "integer" : "real", digits);
}

std::string plist(std::string_view container, std::string_view content) {
    return concat(xml_declaration, "<plist version=\"1.0\">\n<", container, ">\n", content, "</",
                  container, ">\n</plist>\n");
}

const XmlElement* value_of(const XmlElement& plist, std::string_view key) {
    if (plist.children.empty()) return nullptr;
    const std::vector<const XmlElement*>& items = plist.children[0]->children;
    for (std::size_t i = 0; i + 1 < items.size(); i += 2)
        if (items[i]->all_text() == key) return items[i + 1];
    return nullptr;
}

double number_in(const XmlElement& element, std::string_view text, double fallback) {
    const std::optional<double> value = trim(text).empty() ? fallback : parse_ratio(text);
    if (!value) throw Error(concat(quote(text), " is not a number"), element.position.location());
    return *value;
}

}  // namespace cubist::convert
