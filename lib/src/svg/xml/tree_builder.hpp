#pragma once

#include "svg/xml/xml.hpp"

#include <functional>

namespace cubist::svg {

inline constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";

/// Builds the tree from a parser's events, within the limits. Names and values must outlive the
/// tree, so they stand in the source or are `kept`.
class TreeBuilder {
public:
    /// `offset` tells how far the parser has come in `text`.
    TreeBuilder(std::string_view text, std::span<const std::string_view> with_text,
                const Limits& limits, std::function<std::size_t()> offset);

    /// `tag` is where the start tag stands, if it stands in the text itself.
    void open(std::string_view name, bool is_foreign, std::span<const XmlAttribute> attributes,
              std::optional<std::size_t> tag);
    void close();
    void add_characters(std::string_view characters);
    void add_comment(std::string_view comment);

    [[nodiscard]] std::string_view kept(std::string_view text) {
        return {content_.texts.keep(text).data(), text.size()};
    }
    /// The innermost open element, or null.
    [[nodiscard]] const XmlElement* current() const {
        return open_.empty() ? nullptr : open_.back().element;
    }
    [[nodiscard]] std::size_t last_tag() const { return position_.offset; }
    /// Where the parser is.
    [[nodiscard]] Location here() const;

    [[nodiscard]] XmlContent finish() { return std::move(content_); }

private:
    XmlElement& add_child();
    [[nodiscard]] bool holds_text(const XmlElement& element) const;
    void end_characters();

    struct Open {
        XmlElement* element;
        std::size_t first_child;
    };

    std::string_view text_;
    std::span<const std::string_view> with_text_;
    const Limits& limits_;
    std::function<std::size_t()> offset_;

    XmlContent content_;
    std::vector<Open> open_;
    std::vector<const XmlElement*> children_;  // Of all that are open.
    std::string characters_;
    TextPosition position_;  // Of the last start tag.
};

}  // namespace cubist::svg
