#include "svg/minify/markup.hpp"

#include "base/text.hpp"
#include "svg/style/style.hpp"

namespace cubist::svg::minifying {
namespace {

bool may_need_escape(char c) {
    return c < ' ' || c == '&' || c == '<' || c == '>' || c == '"' || c == '\'';
}

/// Only what a parser would take for something else. `quote` is 0 outside an attribute.
void append_sparingly(std::string& xml, std::string_view text, char quote) {
    for (std::size_t written = 0, i = 0; written < text.size(); written = ++i) {
        while (i < text.size() && !may_need_escape(text[i]))
            ++i;
        xml += text.substr(written, i - written);
        if (i == text.size()) break;
        const char c = text[i];
        if (c == '&') {
            xml += "&amp;";
        } else if (c == '<') {
            xml += "&lt;";
        } else if (c == '>' && xml.ends_with("]]")) {
            xml += "&gt;";
        } else if (c == '\r' || (quote != 0 && (c == quote || c == '\n' || c == '\t'))) {
            xml += concat("&#", static_cast<int>(c), ";");
        } else {
            xml += c;
        }
    }
}

/// A page's parser does not close an element of HTML at "/>", but for those that are always empty.
bool needs_end_tag(const Node& node) {
    return !node.children.empty() ||
           (node.space == "http://www.w3.org/1999/xhtml" &&
            !keyword(node.name, "area base br col embed hr img input link meta source track wbr"));
}

void append_node(std::string& xml, const Node& node) {
    switch (node.kind) {
    case Node::Kind::text: return append_sparingly(xml, node.text, 0);
    case Node::Kind::comment: xml += concat("<!--", node.text, "-->"); return;
    case Node::Kind::instruction: xml += concat("<?", node.text, "?>"); return;
    case Node::Kind::element: break;
    }
    xml.append("<").append(node.prefix).append(node.name);
    for (const Node::Attribute& attribute : node.attributes) {
        const auto holds = [&](char c) { return attribute.value.find(c) != std::string::npos; };
        const char quote = holds('"') && !holds('\'') ? '\'' : '"';
        xml.append(" ").append(attribute.name).append("=").push_back(quote);
        append_sparingly(xml, attribute.value, quote);
        xml += quote;
    }
    if (!needs_end_tag(node)) {
        xml += "/>";
        return;
    }
    xml += '>';
    for (const Node& child : node.children)
        append_node(xml, child);
    xml.append("</").append(node.prefix).append(node.name).append(">");
}

}  // namespace

bool is_shape(const Node& node) {
    return node.is("path", "circle", "rect", "ellipse", "line", "polygon", "polyline");
}

bool is_geometry(std::string_view attribute) {
    return is_one_of(attribute, "d", "points", "x", "y", "width", "height", "cx", "cy", "r", "rx",
                     "ry", "x1", "y1", "x2", "y2");
}

bool is_presentation(std::string_view attribute) {
    const Property* const property = find_property(attribute);
    return property != nullptr && property->attribute == Property::Attribute::everywhere;
}

bool is_inherited_attribute(std::string_view attribute) {
    return is_presentation(attribute) && find_property(attribute)->inherited;
}

bool is_anonymous(const Node& node) {
    const auto is_plain = [](const Node::Attribute& attribute) {
        return is_geometry(attribute.name) || attribute.name == "transform" ||
               (is_presentation(attribute.name) && attribute.name != "transform-origin");
    };
    const auto is_drawn = [](const Node& child) {
        return is_shape(child) || child.is("g", "use", "text", "image", "a", "svg", "defs",
                                           "clipPath", "mask", "linearGradient", "radialGradient");
    };
    return std::ranges::all_of(node.attributes, is_plain) &&
           std::ranges::all_of(node.children, is_drawn);
}

bool is_container(const Node& node) {
    return node.is("svg", "g", "symbol", "mask", "pattern", "marker");
}

std::string markup_of(const Node& node) {
    std::string xml;
    if (!node.name.empty()) {
        append_node(xml, node);
        return xml;
    }
    for (const Node& child : node.children)
        append_node(xml, child);
    return xml;
}

}  // namespace cubist::svg::minifying
