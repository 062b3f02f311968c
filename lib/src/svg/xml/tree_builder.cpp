#include "svg/xml/tree_builder.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace cubist::svg {

TreeBuilder::TreeBuilder(std::string_view text, std::span<const std::string_view> with_text,
                         const Limits& limits, std::function<std::size_t()> offset)
    : text_(text), with_text_(with_text), limits_(limits), offset_(std::move(offset)) {
    if (text.size() > std::numeric_limits<decltype(TextPosition::offset)>::max())
        throw Error("a document of 4 GiB or more cannot be read");
    constexpr std::size_t elements_of_an_icon = 32;
    open_.reserve(elements_of_an_icon);
    children_.reserve(elements_of_an_icon);
}

void TreeBuilder::open(std::string_view name, bool is_foreign,
                       std::span<const XmlAttribute> attributes, std::optional<std::size_t> tag) {
    end_characters();
    if (tag) position_.advance_to(text_, *tag);
    if (open_.size() >= limits_.depth)
        throw Error(concat("elements nest deeper than the limit of ", limits_.depth),
                    position_.location());
    XmlElement& element = add_child();
    element.name = name;
    element.foreign = is_foreign;
    element.attributes = content_.attributes.keep(attributes);
    open_.push_back({&element, children_.size()});
}

void TreeBuilder::close() {
    end_characters();
    const auto [element, first_child] = open_.back();
    element->children = content_.children.keep(std::span(children_).subspan(first_child));
    children_.resize(first_child);
    open_.pop_back();
}

void TreeBuilder::add_characters(std::string_view characters) {
    if (!open_.empty() && holds_text(*open_.back().element)) characters_ += characters;
}

void TreeBuilder::add_comment(std::string_view comment) {
    if (comment.starts_with('!')) content_.notices.emplace_back(comment);
}

Location TreeBuilder::here() const {
    TextPosition position = position_;
    position.advance_to(text_, offset_());
    return position.location();
}

XmlElement& TreeBuilder::add_child() {
    if (content_.elements.size() >= limits_.elements)
        throw Error(
            concat("the document has more than the limit of ", limits_.elements, " elements"),
            here());
    XmlElement& child = content_.elements.emplace_back();
    if (!open_.empty()) {
        child.parent = open_.back().element;
        children_.push_back(&child);
    }
    child.position = position_;
    return child;
}

bool TreeBuilder::holds_text(const XmlElement& element) const {
    return std::ranges::count(with_text_, element.name) != 0 ||
           (element.foreign && element.parent != nullptr && holds_text(*element.parent));
}

void TreeBuilder::end_characters() {
    if (characters_.empty()) return;
    add_child().attributes =
        content_.attributes.keep(std::array{XmlAttribute{{}, kept(characters_)}});
    characters_.clear();
}

}  // namespace cubist::svg
