#include "svg/minify/groups.hpp"

#include "base/text.hpp"
#include "svg/minify/markup.hpp"
#include "svg/minify/values.hpp"

#include <iterator>
#include <utility>

namespace cubist::svg::minifying {
namespace {

/// Whether it can be inherited instead of stated, and the other way round.
bool can_move(const Node::Attribute& attribute, const Usage& usage) {
    const std::string_view name = attribute.name;
    const std::string_view value = attribute.value;
    if (!is_inherited_attribute(name) || usage.is_contested(name) || value.empty()) return false;
    if (is_one_of(name, "font-size", "stroke-width", "stroke-dasharray", "stroke-dashoffset",
                  "letter-spacing", "word-spacing"))
        return std::ranges::none_of(value, [](char c) { return is_letter(c) || c == '%'; });
    return value.find("--") == std::string_view::npos &&
           !keyword(value, "inherit unset revert bolder lighter wider narrower") &&
           !is_one_of(name, "color", "direction", "writing-mode", "dominant-baseline");
}

bool inherits_only_here(const Node& node, const Usage& usage) {
    return (is_shape(node) || node.is("g", "use", "text")) &&
           !(node.has("id") && usage.is_reused(node.get("id")));
}

/// Returns whether the child has taken all of them.
bool hand_down(const Node& group, Node& child, const Usage& usage) {
    if (!inherits_only_here(child, usage)) return false;
    const bool is_free =
        is_anonymous(child) ||
        (child.is("use") && child.children.empty() && !child.has("class") && !child.has("id") &&
         !child.has("style") && !child.has("transform-origin"));
    const auto can_take = [&](const Node::Attribute& attribute) {
        if (attribute.name == "transform")
            return is_free && !usage.is_contested("transform") &&
                   !usage.is_contested("transform-origin") && transform_in(attribute.value) &&
                   transform_in(child.get("transform"));
        if (child.has(attribute.name)) return false;
        return attribute.name == "opacity" ? is_free && !usage.is_contested("opacity")
                                           : can_move(attribute, usage);
    };
    if (!std::ranges::all_of(group.attributes, can_take)) return false;
    for (const Node::Attribute& attribute : group.attributes)
        child.set(attribute.name,
                  attribute.name == "transform"
                      ? short_transform(concat(attribute.value, child.get("transform")), 0)
                      : attribute.value);
    if (child.get("transform").empty()) child.erase("transform");
    return true;
}

std::size_t size_of(const Node::Attribute& attribute) {
    return attribute.name.size() + attribute.value.size() + std::string_view(" =''").size();
}

/// For each attribute of each sibling, how many in a row have it from there on.
std::vector<std::vector<std::size_t>> runs_among(std::span<const Node> siblings,
                                                 const Usage& usage) {
    std::vector<std::vector<std::size_t>> runs(siblings.size());
    for (std::size_t i = siblings.size(); i-- > 0;) {
        for (const Node::Attribute& attribute : siblings[i].attributes) {
            std::size_t& run = runs[i].emplace_back(
                inherits_only_here(siblings[i], usage) && can_move(attribute, usage) ? 1 : 0);
            if (run == 0 || i + 1 == siblings.size()) continue;
            const std::vector<Node::Attribute>& next = siblings[i + 1].attributes;
            const auto found = std::ranges::find(next, attribute);
            if (found != next.end())
                run += runs[i + 1][static_cast<std::size_t>(found - next.begin())];
        }
    }
    return runs;
}

struct Sharing {
    std::size_t count = 1;
    std::size_t saving = 0;
    std::vector<Node::Attribute> attributes{};
};

Sharing sharing_among(std::size_t count, const Node& first, std::span<const std::size_t> runs) {
    Sharing sharing{.count = count};
    for (std::size_t i = 0; i < runs.size(); ++i) {
        if (runs[i] < count) continue;
        sharing.attributes.push_back(first.attributes[i]);
        sharing.saving += (count - 1) * size_of(first.attributes[i]);
    }
    return sharing;
}

void lift(const Sharing& sharing, Node& group) {
    for (const Node::Attribute& attribute : sharing.attributes) {
        group.set(attribute.name, attribute.value);
        for (Node& child : group.children)
            child.erase(attribute.name);
    }
}

void share_among_children(Node& parent, const Usage& usage) {
    if (parent.children.size() < 2) return;
    if (parent.is("g") && is_anonymous(parent) && !parent.has("filter")) {
        Sharing all = sharing_among(parent.children.size(), parent.children[0],
                                    runs_among(parent.children, usage)[0]);
        std::erase_if(all.attributes,
                      [&](const Node::Attribute& each) { return parent.has(each.name); });
        lift(all, parent);
    }
    const std::vector<std::vector<std::size_t>> runs = runs_among(parent.children, usage);
    std::vector<Node> siblings = std::exchange(parent.children, {});
    for (std::size_t i = 0; i < siblings.size();) {
        Sharing best{.saving = std::string_view("<g></g>").size()};
        for (const std::size_t count : runs[i]) {
            if (count < 2) continue;
            if (Sharing other = sharing_among(count, siblings[i], runs[i]);
                other.saving > best.saving)
                best = std::move(other);
        }
        if (best.count == 1) {
            parent.children.push_back(std::move(siblings[i++]));
            continue;
        }
        Node& group = parent.children.emplace_back(Node{.prefix = parent.prefix, .name = "g"});
        std::ranges::move(std::span(siblings).subspan(i, best.count),
                          std::back_inserter(group.children));
        lift(best, group);
        share_among_children(group, usage);
        i += best.count;
    }
}

}  // namespace

void dissolve_groups(Node& node, const Usage& usage) {
    if (!usage.ignores("g")) return;
    for (Node& child : node.children)
        dissolve_groups(child, usage);
    if (!is_container(node)) return;
    for (Node& child : std::exchange(node.children, {})) {
        const bool dissolves =
            child.is("g") && is_anonymous(child) &&
            (child.attributes.empty() ||
             (child.children.size() == 1 && hand_down(child, child.children[0], usage)));
        if (dissolves)
            std::ranges::move(child.children, std::back_inserter(node.children));
        else
            node.children.push_back(std::move(child));
    }
}

void share_attributes(Node& node, const Usage& usage) {
    if (!usage.ignores("g")) return;
    for (Node& child : node.children)
        share_attributes(child, usage);
    if (is_container(node)) share_among_children(node, usage);
}

}  // namespace cubist::svg::minifying
