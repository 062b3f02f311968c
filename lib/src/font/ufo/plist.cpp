#include "font/ufo/plist.hpp"

#include "base/number.hpp"
#include "syntax/length.hpp"
#include "write/xml_text.hpp"

namespace cubist::convert {

std::string element(std::string_view name, std::string_view text) {
    std::string xml = concat("<", name, ">");
    append_xml_text(xml, text);
    return concat(xml, "</", name, ">\n");
}

std::string entry(std::string_view key, std::string_view text) {
    return text.empty() ? "" : element("key", key) + element("string", text);
}

namespace {

std::string number_element(double number) {
    std::string digits;
    append_number(digits, round_significant(number, 9));
    return element(number == std::trunc(number) ? "integer" : "real", digits);
}

}  // namespace

std::string entry(std::string_view key, double number) {
    return element("key", key) + number_element(number);
}

std::string entry(std::string_view key, std::span<const double> numbers) {
    std::string xml = element("key", key) + "<array>\n";
    for (const double number : numbers)
        xml += number_element(number);
    return xml + "</array>\n";
}

std::string truth_entry(std::string_view key, bool value) {
    return element("key", key) + (value ? "<true/>\n" : "<false/>\n");
}

std::string names_entry(std::string_view key, std::span<const std::string> names) {
    std::string xml = element("key", key) + "<array>\n";
    for (const std::string& name : names)
        xml += element("string", name);
    return xml + "</array>\n";
}

std::string dictionary_entry(std::string_view key, std::string_view entries) {
    return entries.empty() ? "" : concat(element("key", key), "<dict>\n", entries, "</dict>\n");
}

std::string plist(std::string_view container, std::string_view content) {
    return concat(xml_declaration, "<plist version=\"1.0\">\n<", container, ">\n", content, "</",
                  container, ">\n</plist>\n");
}

std::vector<PlistEntry> entries_of(const XmlElement& dictionary) {
    if (dictionary.name == "plist" && !dictionary.children.empty())
        return entries_of(*dictionary.children[0]);
    std::vector<PlistEntry> entries;
    const std::span items = dictionary.children;
    for (std::size_t i = 0; i + 1 < items.size(); i += 2)
        entries.push_back({items[i]->all_text(), items[i + 1]});
    return entries;
}

const XmlElement* value_of(const XmlElement& dictionary, std::string_view key) {
    for (const PlistEntry& each : entries_of(dictionary))
        if (each.key == key) return each.value;
    return nullptr;
}

double number_in(const XmlElement& element, std::string_view text, double fallback) {
    const std::optional<double> value = trim(text).empty() ? fallback : parse_ratio(text);
    if (!value) throw Error(concat(quote(text), " is not a number"), element.position.location());
    return *value;
}

double number_in(const XmlElement& value) {
    return number_in(value, value.all_text(), value.name == "true" ? 1 : 0);
}

std::vector<double> numbers_in(const XmlElement& array) {
    std::vector<double> numbers;
    numbers.reserve(array.children.size());
    for (const XmlElement* item : array.children)
        numbers.push_back(number_in(*item));
    return numbers;
}

}  // namespace cubist::convert
