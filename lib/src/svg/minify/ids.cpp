#include "svg/minify/ids.hpp"

#include "base/fingerprint.hpp"
#include "base/text.hpp"
#include "svg/minify/markup.hpp"
#include "syntax/css/url.hpp"

#include <unordered_map>

namespace cubist::svg::minifying {
namespace {

bool is_definition(const Node& node) {
    return node.is("linearGradient", "radialGradient", "pattern", "clipPath", "mask", "marker",
                   "filter");
}

bool draws(const Node& node) {
    return is_shape(node) || node.is("use", "text", "image", "foreignObject") ||
           (node.is("svg", "g", "a", "switch") && std::ranges::any_of(node.children, draws));
}

/// A kind of object and a serial number: "path1234-5", "Layer_1", "SVGID_2_".
bool is_made_up(const Node& node) {
    const std::string_view id = node.get("id");
    const std::string_view stem = id.substr(0, id.find_last_not_of("0123456789-_") + 1);
    if (stem.size() == id.size())
        return keyword(id, "svgroot vector oval shape combined-shape").has_value() && id[0] < 'a';
    return equal_ignoring_case(stem, node.name) ||
           keyword(stem, "path rect g layer svgid xmlid vector group rectangle oval ellipse fill "
                         "stroke shape page surface ebene calque capa "
                         "figure axes patch line2d xtick ytick matplotlib.axis legend "
                         "pathcollection polycollection linecollection");
}

/// Finds what the drawing and a page can reach, by references and by holding it.
class Reach {
public:
    Reach(const Node& root, const Usage& usage) : usage_(usage) {
        index(root, nullptr, false);
        keep(nullptr);
        while (!pending_.empty()) {
            const Node* const holder = pending_.back();
            pending_.pop_back();
            for (const std::string& id : references_[holder]) {
                referred_.insert(id);
                if (const auto found = holders_.find(id); found != holders_.end())
                    keep(found->second);
            }
        }
    }

    [[nodiscard]] bool is_referred_to(std::string_view id) const { return referred_.contains(id); }
    [[nodiscard]] std::unordered_set<const XmlElement*> unreached() const {
        std::unordered_set<const XmlElement*> sources;
        for (const auto& [node, outer] : optional_)
            if (!kept_.contains(node)) sources.insert(node->source);
        return sources;
    }

private:
    /// `holder` is the innermost definition around it, or null.
    void index(const Node& node, const Node* holder, bool is_in_defs) {
        if (is_definition(node) || (is_in_defs && draws(node))) {
            optional_.emplace(&node, holder);
            holder = &node;
        }
        const std::string id(node.get("id"));
        if (!id.empty()) holders_.try_emplace(id, holder);
        if (node.is("symbol", "style", "view") || (!id.empty() && usage_.is_pinned(id)))
            keep(holder);
        for (const Node::Attribute& attribute : node.attributes)
            for_each_reference(attribute, [&](std::string_view written) {
                references_[holder].push_back(css::percent_decoded(written));
            });
        for (const Node& child : node.children)
            index(child, holder, node.is("defs"));
    }

    void keep(const Node* holder) {
        while (kept_.insert(holder).second) {
            pending_.push_back(holder);
            if (holder != nullptr) holder = optional_.at(holder);
        }
    }

    const Usage& usage_;
    std::unordered_map<const Node*, const Node*> optional_;  // Each with the one around it.
    std::unordered_map<std::string, const Node*> holders_;
    std::unordered_map<const Node*, std::vector<std::string>> references_;
    std::unordered_set<const Node*> kept_;
    std::vector<const Node*> pending_;
    Names referred_;
};

void prune(Node& node, const std::unordered_set<const XmlElement*>& unreached, const Usage& usage) {
    for (Node& child : node.children)
        prune(child, unreached, usage);
    std::erase_if(node.children, [&](const Node& child) {
        const bool is_empty = child.is("defs", "g") && child.children.empty() &&
                              is_anonymous(child) && !child.has("filter") &&
                              usage.ignores(child.name);
        return unreached.contains(child.source) || (is_empty && !node.is("switch"));
    });
}

void collect_inner(const Node& node, bool is_inner, std::vector<std::string>& ids) {
    is_inner |= is_definition(node) || node.is("defs");
    if (node.has("id") && !node.is("symbol", "view") && (is_inner || is_made_up(node)))
        ids.emplace_back(node.get("id"));
    for (const Node& child : node.children)
        collect_inner(child, is_inner && !node.is("symbol"), ids);
}

/// A letter, and letters or digits.
std::string id_numbered(std::size_t number, std::size_t size) {
    constexpr std::string_view characters =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    constexpr std::size_t letters = 52;
    std::string id(size, ' ');
    for (std::size_t i = size - 1; i > 0; --i, number /= characters.size())
        id[i] = characters[number % characters.size()];
    id[0] = characters[number % letters];
    return id;
}

void rewrite_references(Node::Attribute& attribute,
                        const std::map<std::string, std::string, std::less<>>& renamed) {
    std::string value;
    std::size_t copied = 0;
    for_each_reference(attribute, [&](std::string_view id) {
        const auto found = renamed.find(id);
        if (found == renamed.end()) return;
        const auto at = static_cast<std::size_t>(id.data() - attribute.value.data());
        value.append(attribute.value, copied, at - copied).append(found->second);
        copied = at + id.size();
    });
    if (copied != 0) attribute.value = value.append(attribute.value, copied);
}

}  // namespace

bool is_sprite(const Node& root) {
    return !draws(root);
}

void remove_unused(Node& root, const Usage& usage) {
    if (usage.is_rigid() || is_sprite(root)) return;
    const Reach reach(root, usage);
    const std::unordered_set<const XmlElement*> unreached = reach.unreached();
    std::vector<std::string> inner;
    collect_inner(root, false, inner);
    std::erase_if(inner, [&](const std::string& id) {
        return reach.is_referred_to(id) || usage.is_pinned(id);
    });
    const Names idle(inner.begin(), inner.end());
    for_each_node(root, [&](Node& node) {
        if (node.is_svg() && idle.contains(node.get("id"))) node.erase("id");
    });
    prune(root, unreached, usage);
}

void shorten_ids(Node& root, const Usage& usage, std::string_view content) {
    if (usage.is_rigid() || is_sprite(root)) return;
    Names taken;
    for_each_node(root, [&](const Node& node) {
        taken.emplace(node.get("id"));
        for (const Node::Attribute& attribute : node.attributes)
            for_each_reference(
                attribute, [&](std::string_view id) { taken.insert(css::percent_decoded(id)); });
    });
    std::vector<std::string> inner;
    collect_inner(root, false, inner);
    if (inner.empty()) return;

    constexpr std::size_t most_of_three_characters = 20'000;  // A tenth of those that there are.
    const std::size_t size = taken.size() < most_of_three_characters ? 3 : 5;
    constexpr int hexadecimal = 16;
    std::size_t number = std::stoul(fingerprint(content), nullptr, hexadecimal) / 2;
    std::map<std::string, std::string, std::less<>> renamed;
    for (const std::string& id : inner) {
        if (id.size() <= size || usage.is_pinned(id)) continue;
        while (taken.contains(id_numbered(number, size)) ||
               usage.is_pinned(id_numbered(number, size)))
            ++number;
        renamed.emplace(id, id_numbered(number++, size));
    }
    for_each_node(root, [&](Node& node) {
        if (const auto found = renamed.find(node.get("id")); found != renamed.end())
            node.set("id", found->second);
        for (Node::Attribute& attribute : node.attributes)
            rewrite_references(attribute, renamed);
    });
}

}  // namespace cubist::svg::minifying
