#include "svg/minify/fill_rules.hpp"

#include "minify/path.hpp"
#include "svg/minify/markup.hpp"

namespace cubist::svg::minifying {
namespace {

/// Whether all that takes its fill rule from `node` fills the same under both.
bool ignores_the_rule(const Node& node, Survey& survey) {
    if (node.kind != Node::Kind::element || node.is("title", "desc")) return true;
    if (node.is("g"))
        return std::ranges::all_of(node.children, [&](const Node& child) {
            return child.get("fill-rule") == "evenodd" || child.get("fill-rule") == "nonzero" ||
                   ignores_the_rule(child, survey);
        });
    const auto found = survey.shapes.find(node.source);
    if (!is_shape(node) || found == survey.shapes.end()) return false;
    Demands& demands = found->second;
    if (demands.is_frozen || !minifier::fills_alike_under_both_rules(demands.outline)) return false;
    demands.fill_rule = FillRule::nonzero;
    return true;
}

}  // namespace

void remove_idle_fill_rules(Node& root, Survey& survey, const Usage& usage) {
    if (usage.is_rigid() || usage.is_contested("fill-rule")) return;
    // From the outside in, so that no shape is left to a rule that was stated for others.
    for_each_node(root, [&](Node& node) {
        if (node.get("fill-rule") == "evenodd" && ignores_the_rule(node, survey))
            node.erase("fill-rule");
    });
}

}  // namespace cubist::svg::minifying
