#pragma once

#include "base/text.hpp"
#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/base/limits.hpp"
#include "cubist/svg/document.hpp"
#include "svg/xml/arena.hpp"
#include "svg/xml/verbatim.hpp"
#include "syntax/xml.hpp"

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

[[nodiscard]] inline Attribute copy_of(const XmlAttribute& attribute) {
    return {std::string(attribute.name()), std::string(attribute.value())};
}

struct XmlContent {
    std::deque<XmlElement> elements;   ///< In document order.
    std::vector<std::string> notices;  ///< The comments that start with "!".
    Arena<char> texts;
    Arena<XmlAttribute> attributes;
    Arena<const XmlElement*> children;
};

/// UTF-8 from any encoding, gzipped or not.
[[nodiscard]] DecodedText decode_document(std::string bytes, const Limits& limits,
                                          Warnings& warnings);

class XmlDocument {
public:
    /// Expands internal entities within the limits, and never loads an external one. Character data
    /// is kept only in the elements named in `with_text`. `verbatim` gets the root and all
    /// beside it as its children, and must not outlive the document.
    XmlDocument(DecodedText source, std::span<const std::string_view> with_text,
                const Limits& limits, Warnings& warnings, Node* verbatim = nullptr);

    [[nodiscard]] const XmlElement& root() const { return content_.elements.front(); }
    [[nodiscard]] std::string_view text() const { return source_->text; }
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
