#pragma once

#include "base/text.hpp"
#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/base/limits.hpp"
#include "cubist/svg/document.hpp"
#include "svg/xml/arena.hpp"
#include "svg/xml/compact_span.hpp"
#include "svg/xml/decode.hpp"

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist::svg {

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
    [[nodiscard]] Attribute copy() const { return {std::string(name()), std::string(value())}; }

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

struct XmlContent {
    std::deque<XmlElement> elements;   ///< In document order.
    std::vector<std::string> notices;  ///< The comments that start with "!".
    Arena<char> texts;
    Arena<XmlAttribute> attributes;
    Arena<const XmlElement*> children;
};

class XmlDocument {
public:
    /// Expands internal entities within the limits, and never loads an external one. Character data
    /// is kept only in the elements named in `with_text`.
    XmlDocument(DecodedText source, std::span<const std::string_view> with_text,
                const Limits& limits, Warnings& warnings);

    [[nodiscard]] const XmlElement& root() const { return content_.elements.front(); }
    /// In document order.
    [[nodiscard]] const std::deque<XmlElement>& elements() const { return content_.elements; }
    [[nodiscard]] const std::vector<std::string>& notices() const { return content_.notices; }

    /// Where character `index` of an attribute's value stands, or failing that its element.
    [[nodiscard]] Location locate(const XmlElement& element, std::string_view attribute,
                                  std::size_t index) const;

private:
    std::unique_ptr<const DecodedText> source_;
    XmlContent content_;
};

}  // namespace cubist::svg
CUBIST_EXPORT_END
