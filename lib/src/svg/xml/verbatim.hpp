#pragma once

#include "syntax/xml.hpp"

#include <algorithm>
#include <string>
#include <vector>

namespace cubist::svg {

/// Markup as its author wrote it, which can be changed and written again. Only the DOCTYPE is
/// missing, whose entities are expanded.
struct Node {
    enum class Kind { element, text, comment, instruction };

    struct Attribute {
        std::string name;  ///< With its prefix.
        std::string value;
        std::string_view space{};  ///< Its namespace, or the one that it declares.

        friend bool operator==(const Attribute&, const Attribute&) = default;
    };

    Kind kind = Kind::element;
    std::string prefix{};  ///< With its colon.
    std::string name{};
    std::string_view space{};
    std::string text{};  ///< Of all but an element.
    std::vector<Attribute> attributes{};
    std::vector<Node> children{};
    const XmlElement* source = nullptr;  ///< Null for an element that was added.

    [[nodiscard]] bool is_svg() const {
        return kind == Kind::element && (source == nullptr || !source->foreign);
    }
    /// Whether it is one of these elements of SVG.
    [[nodiscard]] bool is(const auto&... names) const {
        return is_svg() && ((name == names) || ...);
    }

    [[nodiscard]] bool has(std::string_view attribute) const {
        return std::ranges::find(attributes, attribute, &Attribute::name) != attributes.end();
    }
    /// Empty if it is missing.
    [[nodiscard]] std::string_view get(std::string_view attribute) const {
        const auto found = std::ranges::find(attributes, attribute, &Attribute::name);
        return found != attributes.end() ? std::string_view(found->value) : "";
    }
    void set(std::string_view attribute, std::string value) {
        const auto found = std::ranges::find(attributes, attribute, &Attribute::name);
        if (found == attributes.end())
            attributes.push_back({std::string(attribute), std::move(value)});
        else
            found->value = std::move(value);
    }
    void erase(std::string_view attribute) {
        std::erase_if(attributes, [&](const Attribute& each) { return each.name == attribute; });
    }
};

/// Calls `visit` for a node and then for all inside it.
template <class SomeNode>
void for_each_node(SomeNode& node, const auto& visit) {
    visit(node);
    for (SomeNode& child : node.children)
        for_each_node(child, visit);
}

}  // namespace cubist::svg
