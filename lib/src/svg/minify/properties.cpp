#include "svg/minify/properties.hpp"

#include "base/text.hpp"
#include "svg/minify/ids.hpp"
#include "svg/minify/markup.hpp"
#include "svg/minify/values.hpp"
#include "svg/style/style.hpp"
#include "syntax/css/syntax.hpp"

namespace cubist::svg::minifying {
namespace {

/// What an element is sure to inherit.
using Inherited = std::map<std::string, std::string, std::less<>>;

/// Only those that pages do not set for the graphics in them. So a stated black stays.
const Inherited& initial_values() {
    static const Inherited values{{"clip-rule", "nonzero"},
                                  {"color-interpolation", "sRGB"},
                                  {"color-interpolation-filters", "linearRGB"},
                                  {"color-rendering", "auto"},
                                  {"fill-opacity", "1"},
                                  {"fill-rule", "nonzero"},
                                  {"image-rendering", "auto"},
                                  {"paint-order", "normal"},
                                  {"shape-rendering", "auto"},
                                  {"stroke-dasharray", "none"},
                                  {"stroke-dashoffset", "0"},
                                  {"stroke-linecap", "butt"},
                                  {"stroke-linejoin", "miter"},
                                  {"stroke-miterlimit", "4"},
                                  {"stroke-opacity", "1"},
                                  {"text-anchor", "start"}};
    return values;
}

bool is_own_default(const Node& node, std::string_view name, std::string_view value) {
    if (value == "1") return is_one_of(name, "opacity", "stop-opacity", "flood-opacity");
    if (value == "none") return is_one_of(name, "clip-path", "mask", "filter", "vector-effect");
    if (name == "display") return value == "inline" && !node.is("svg");
    if (name == "overflow") return is_shape(node) || node.is("g", "use", "clipPath");
    return (name == "mix-blend-mode" && value == "normal") ||
           (name == "isolation" && value == "auto");
}

bool is_default_attribute(const Node& node, std::string_view name, std::string_view value) {
    if (!node.source->href().empty() && !node.is("use", "image"))
        return false;  // It hides its template's.
    if (value == "0")
        return (node.is("rect", "use", "image", "svg") && is_one_of(name, "x", "y")) ||
               (node.is("circle", "ellipse") && is_one_of(name, "cx", "cy")) ||
               (node.is("linearGradient") && is_one_of(name, "x1", "y1", "y2"));
    if (name == "preserveAspectRatio") return is_one_of(value, "xMidYMid", "xMidYMid meet");
    if (value == "userSpaceOnUse")
        return is_one_of(name, "clipPathUnits", "maskContentUnits", "primitiveUnits",
                         "patternContentUnits");
    if (value == "objectBoundingBox")
        return is_one_of(name, "gradientUnits", "maskUnits", "filterUnits", "patternUnits");
    return (name == "spreadMethod" && value == "pad") ||
           (node.is("style") && name == "type" && value == "text/css");
}

bool is_for_text(std::string_view name) {
    return name.starts_with("font") || name.starts_with("text-") ||
           is_one_of(name, "line-height", "letter-spacing", "word-spacing", "writing-mode",
                     "direction", "white-space", "baseline-shift", "dominant-baseline",
                     "block-progression", "inline-size", "shape-padding", "shape-margin");
}

bool is_for_an_editor(std::string_view name) {
    return name.starts_with("-inkscape") ||
           is_one_of(name, "enable-background", "solid-color", "solid-opacity");
}

/// Whether a length in it may be of a font's size.
bool may_use_the_font(std::string_view value) {
    for (std::size_t i = 1; i < value.size(); ++i)
        if ((is_digit(value[i - 1]) && is_letter(value[i]) &&
             (keyword(value.substr(i, 2), "em ex ch ic lh") ||
              starts_ignoring_case(value.substr(i), "cap"))) ||
            value.substr(i - 1).starts_with("--"))
            return true;
    return false;
}

/// Whether it means the same wherever it is stated.
bool is_absolute(std::string_view name, std::string_view value) {
    if (name == "font-size") return is_digit(value.back());
    return !may_use_the_font(value) &&
           !keyword(value, "inherit initial unset revert bolder lighter wider narrower") &&
           !(name == "color" && equal_ignoring_case(value, "currentColor"));
}

/// Whether every reader takes the declaration as an attribute too.
bool can_be_an_attribute(std::string_view name, std::string_view value) {
    return (is_inherited_attribute(name) &&
            !is_one_of(name, "writing-mode", "font-variant", "image-rendering")) ||
           is_one_of(name, "opacity", "stop-color", "stop-opacity", "flood-color", "flood-opacity",
                     "display") ||
           (is_one_of(name, "clip-path", "mask", "filter") && css::arguments_of("url", value));
}

bool is_valid(std::string_view name, std::string_view value) {
    const Property* const property = find_property(name);
    Style style;
    return property != nullptr && !value.empty() && value.find("--") == std::string_view::npos &&
           property->set(style, value, Style{});
}

bool is_styled(const Node& node) {
    return is_shape(node) || is_container(node) ||
           node.is("a", "defs", "switch", "use", "image", "text", "tspan", "textPath", "clipPath",
                   "filter", "linearGradient", "radialGradient", "stop", "style",
                   "foreignObject") ||
           (node.is_svg() && node.name.starts_with("fe"));
}

class Tidier {
public:
    Tidier(const Node& root, const Usage& usage) : usage_(usage), is_sprite_(is_sprite(root)) {
        for_each_node(root, [&](const Node& node) {
            if (node.is("style")) uses_font_sizes_ |= may_use_the_font(node.source->all_text());
            for (const Node::Attribute& attribute : node.attributes)
                if (attribute.name != "d" && attribute.name != "id" && !is_link(attribute) &&
                    attribute.space.empty())
                    uses_font_sizes_ |= may_use_the_font(attribute.value);
        });
    }

    void tidy(Node& node, const Inherited& around, bool is_root) const {
        if (!is_styled(node)) return;
        const bool inherits_elsewhere =
            node.is("symbol") ||
            (node.has("id") && (is_sprite_ || usage_.is_reused(node.get("id"))));
        const Inherited nothing;
        const Inherited& inherited = inherits_elsewhere ? nothing : around;

        std::string style = css::without_comments(node.get("style"));
        std::vector<css::Declaration> declarations = css::parse_declarations(style);
        const auto is_understood = [](const css::Declaration& each) {
            return !each.name.empty() && !each.value.empty();
        };
        if (!std::ranges::all_of(declarations, is_understood)) return tidy_children(node, nothing);

        const Names inline_names = settle_style(node, declarations, inherited, is_root);
        settle_attributes(node, inline_names, inherited);
        if (node.children.empty()) return;

        Inherited passed = inherited;
        for (const Node::Attribute& attribute : node.attributes) {
            passed.erase(attribute.name);
            // A page can restyle the root, and whatever it can name.
            const bool is_settled = !is_root && !node.has("class") && !node.has("id");
            if (is_settled && is_inherited_attribute(attribute.name) &&
                is_valid(attribute.name, attribute.value) &&
                is_absolute(attribute.name, attribute.value))
                passed.emplace(attribute.name, attribute.value);
        }
        for (const std::string& name : inline_names)
            passed.erase(name);
        tidy_children(node, passed);
    }

private:
    void tidy_children(Node& node, const Inherited& inherited) const {
        if (node.is("foreignObject")) return;
        for (Node& child : node.children)
            tidy(child, inherited, false);
    }

    /// Returns the properties that are still in the style.
    Names settle_style(Node& node, std::span<const css::Declaration> declarations,
                       const Inherited& inherited, bool is_root) const {
        std::map<std::string_view, std::size_t> counts;
        for (const css::Declaration& declaration : declarations)
            ++counts[declaration.name];
        // A rule of the page would win over an attribute.
        const bool is_named = is_root || node.has("class") || node.has("id");
        Names kept;
        std::string text;
        for (const auto& [name, value, important] : declarations) {
            if (is_for_an_editor(name) || has_no_effect(node, name)) continue;
            const std::string shorter = short_value(name, value, Syntax::css);
            const bool is_free = !important && counts[name] == 1 && !usage_.is_contested(name) &&
                                 !is_geometry(name) && is_valid(name, value);
            if (is_free && is_presentation(name)) node.erase(name);
            if (is_free && is_redundant(node, name, shorter, inherited)) continue;
            if (is_free && !is_named && can_be_an_attribute(name, value) &&
                !(counts.contains("marker") && name.starts_with("marker"))) {
                node.set(name, shorter);
                continue;
            }
            kept.insert(name);
            text +=
                concat(text.empty() ? "" : ";", name, ":", shorter, important ? "!important" : "");
        }
        text.empty() ? node.erase("style") : node.set("style", std::move(text));
        return kept;
    }

    void settle_attributes(Node& node, const Names& inline_names,
                           const Inherited& inherited) const {
        const bool has_href = node.has("href");
        for (Node::Attribute& attribute : node.attributes) {
            attribute.value = short_value(attribute.name, attribute.value, Syntax::attribute);
            if (is_link(attribute) && !has_href && !usage_.is_contested("xlink:href"))
                attribute = {"href", std::move(attribute.value)};
        }
        const bool is_unstroked = is_shape(node) && node.get("stroke") == "none" &&
                                  is_anonymous(node) && !usage_.is_contested("stroke") &&
                                  !usage_.has_element("marker");
        std::vector<Node::Attribute> kept;
        for (const Node::Attribute& attribute : node.attributes) {
            const auto& [name, value, space] = attribute;
            const bool is_free = !usage_.is_contested(name) && !inline_names.contains(name);
            const bool is_idle = is_presentation(name)
                                     ? has_no_effect(node, name) ||
                                           is_redundant(node, name, value, inherited) ||
                                           (is_unstroked && name.starts_with("stroke-"))
                                     : is_default_attribute(node, name, value);
            if (!is_free || !is_idle) kept.push_back(attribute);
        }
        node.attributes = std::move(kept);
    }

    [[nodiscard]] bool has_no_effect(const Node& node, std::string_view name) const {
        if (name.starts_with("marker")) return !usage_.has_element("marker") && !is_sprite_;
        if (name == "clip-rule") return !usage_.has_element("clipPath") && !is_sprite_;
        const bool has_text = usage_.has_element("text") || usage_.has_element("foreignObject");
        return is_for_text(name) && (is_shape(node) || (node.is("g") && !has_text)) &&
               !uses_font_sizes_;
    }

    [[nodiscard]] static bool is_redundant(const Node& node, std::string_view name,
                                           std::string_view value, const Inherited& inherited) {
        const auto found = inherited.find(name);
        return is_own_default(node, name, value) ||
               (found != inherited.end() && found->second == value);
    }

    const Usage& usage_;
    bool is_sprite_;
    bool uses_font_sizes_ = false;
};

}  // namespace

void tidy_properties(Node& root, const Usage& usage) {
    if (!usage.is_rigid()) Tidier(root, usage).tidy(root, initial_values(), true);
}

}  // namespace cubist::svg::minifying
