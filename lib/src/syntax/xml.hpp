#pragma once

#include "cubist/base/error.hpp"
#include "syntax/compact_span.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

// The tree of an XML file, as SVG and UFO both read it. The parser is in `svg/xml/`.
namespace cubist {

/// A document's text in UTF-8, whatever it was saved as.
struct DecodedText {
    std::string text;
    std::size_t body = 0;  ///< Where the XML declaration, which no longer holds, ends.
};

/// A place in a text that can walk forward.
struct TextPosition {
    std::uint32_t offset = 0;
    std::uint32_t line = 1;
    std::uint32_t column = 1;

    void advance_to(std::string_view text, std::size_t target);
    [[nodiscard]] Location location() const { return {.line = line, .column = column}; }
};

class XmlAttribute {
public:
    XmlAttribute(std::string_view name, std::string_view value)
        : name_(std::span(name)), value_(std::span(value)) {}

    [[nodiscard]] std::string_view name() const { return {name_.begin(), name_.size()}; }
    [[nodiscard]] std::string_view value() const { return {value_.begin(), value_.size()}; }

private:
    CompactSpan<char> name_;
    CompactSpan<char> value_;
};

/// An element, or character data if it has no name. It points into its document.
struct XmlElement {
    std::string_view name;  ///< Without a prefix.
    /// Those of XLink, XML and Inkscape have their usual prefixes. Other namespaces are left out.
    /// Character data has one without a name.
    CompactSpan<XmlAttribute> attributes;
    CompactSpan<const XmlElement*> children;
    const XmlElement* parent = nullptr;
    TextPosition position;
    bool foreign = false;  ///< In another namespace than SVG's.

    /// Of character data.
    [[nodiscard]] std::string_view text() const {
        return name.empty() ? attributes[0].value() : "";
    }
    [[nodiscard]] bool is(std::string_view svg_name) const { return !foreign && name == svg_name; }
    [[nodiscard]] std::optional<std::string_view> find(std::string_view attribute) const {
        for (const XmlAttribute& each : attributes)
            if (each.name() == attribute) return each.value();
        return std::nullopt;
    }
    /// Empty if it is missing.
    [[nodiscard]] std::string_view get(std::string_view attribute) const {
        return find(attribute).value_or("");
    }
    /// `href`, or else `xlink:href`.
    [[nodiscard]] std::string_view href() const;
    /// The character data of it and all inside it.
    [[nodiscard]] std::string all_text() const;
};

}  // namespace cubist
