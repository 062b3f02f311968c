#include "svg/minify/clutter.hpp"

#include "base/text.hpp"
#include "svg/minify/markup.hpp"
#include "svg/minify/values.hpp"

#include <array>

namespace cubist::svg::minifying {
namespace {

bool is_of_an_editor(std::string_view space) {
    static constexpr std::array<std::string_view, 12> editors{"inkscape.org/",
                                                              "sodipodi.sourceforge.net/",
                                                              "inkscape.sourceforge.net/",
                                                              "ns.adobe.com/",
                                                              "bohemiancoding.com/",
                                                              "figma.com/",
                                                              "serif.com/",
                                                              "vectornator.io",
                                                              "boxy-svg.com",
                                                              "krita.org/",
                                                              "schemas.microsoft.com/visio/",
                                                              "corel.com/"};
    return std::ranges::any_of(editors, [&](std::string_view editor) {
        return space.find(editor) != std::string_view::npos;
    });
}

bool names_rights(const Node& metadata) {
    bool found = false;
    for_each_node(metadata, [&](const Node& node) {
        found |= is_one_of(node.name, "license", "License", "rights") || is_licence(node.text);
    });
    return found;
}

/// Whether space directly inside it means nothing.
bool ignores_space(const Node& node) {
    return is_container(node) || is_shape(node) ||
           (node.is_svg() && (node.name.starts_with("fe") || node.name.starts_with("animate"))) ||
           node.is("", "a", "defs", "switch", "use", "image", "clipPath", "filter",
                   "linearGradient", "radialGradient", "stop", "set", "metadata");
}

class Sweeper {
public:
    explicit Sweeper(const Usage& usage) : usage_(usage) {}

    void sweep(Node& node, bool is_in_text) const {
        if (!usage_.has_script())
            std::erase_if(node.attributes,
                          [&](const Node::Attribute& each) { return is_idle(node, each); });
        is_in_text |= node.is("text", "foreignObject");
        const bool drops_space = !is_in_text && ignores_space(node);
        std::erase_if(node.children, [&](const Node& child) {
            return child.kind == Node::Kind::text ? drops_space && trim(child.text).empty()
                                                  : is_idle(child);
        });
        if (node.is("style") && node.children.size() == 1 &&
            is_one_of(trim(node.get("type")), "", "text/css"))
            node.children[0].text = short_sheet(node.children[0].text);
        for (Node& child : node.children)
            sweep(child, is_in_text);
    }

private:
    [[nodiscard]] bool is_idle(const Node& node, const Node::Attribute& attribute) const {
        const std::string_view name = attribute.name;
        if (!name.starts_with("xmlns") && is_of_an_editor(attribute.space)) return true;
        if (name == "xml:space") return !usage_.has_element("text");
        if (!node.is_svg()) return false;
        return name == "enable-background" ||
               (node.is("svg") && (is_one_of(name, "version", "baseProfile") ||
                                   (name == "content" && attribute.value.starts_with("<mxfile"))));
    }

    [[nodiscard]] bool is_idle(const Node& node) const {
        if (node.kind == Node::Kind::comment) return !is_licence(node.text);
        if (node.kind == Node::Kind::instruction) return node.text.starts_with("xpacket");
        if (usage_.is_rigid() || (node.has("id") && usage_.is_pinned(node.get("id")))) return false;
        if (node.is("desc")) return node.source->all_text().starts_with("Created with ");
        return is_of_an_editor(node.space) || (node.is("metadata") && !names_rights(node));
    }

    const Usage& usage_;
};

}  // namespace

void remove_clutter(Node& document, const Usage& usage) {
    Sweeper(usage).sweep(document, false);
}

void remove_namespaces(Node& root) {
    Names prefixes;
    const auto note = [&](std::string_view name) {
        if (const std::size_t colon = name.find(':'); colon != std::string_view::npos)
            prefixes.emplace(name.substr(0, colon));
    };
    for_each_node(root, [&](const Node& node) {
        note(node.prefix);
        note(node.get("attributeName"));
        for (const Node::Attribute& attribute : node.attributes)
            note(attribute.name);
    });
    constexpr std::string_view declaration = "xmlns:";
    for_each_node(root, [&](Node& node) {
        std::erase_if(node.attributes, [&](const Node::Attribute& attribute) {
            return attribute.name.starts_with(declaration) &&
                   !prefixes.contains(attribute.name.substr(declaration.size()));
        });
    });
}

}  // namespace cubist::svg::minifying
