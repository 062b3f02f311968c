#include "svg/minify/usage.hpp"

#include "base/text.hpp"
#include "svg/minify/markup.hpp"
#include "svg/style/style.hpp"
#include "syntax/css/syntax.hpp"
#include "syntax/css/url.hpp"

namespace cubist::svg::minifying {
namespace {

bool is_in_a_name(char c) {
    return is_letter(c) || is_digit(c) || c == '-' || c == '_' || !is_ascii(c);
}

std::string_view name_at(std::string_view text) {
    return {text.begin(), std::ranges::find_if_not(text, is_in_a_name)};
}

bool is_animation(const Node& node) {
    return node.is_svg() &&
           (node.name.starts_with("animate") || is_one_of(node.name, "set", "discard"));
}

}  // namespace

bool is_link(const Node::Attribute& attribute) {
    return attribute.name == "href" || attribute.name == "xlink:href" ||
           (attribute.name.ends_with(":href") && attribute.space == "http://www.w3.org/1999/xlink");
}

void for_each_reference(const Node::Attribute& attribute,
                        const std::function<void(std::string_view)>& found) {
    const std::string_view value = attribute.value;
    const auto offer = [&](std::string_view url) {
        if (url.starts_with('#')) found(url.substr(1));
    };
    if (is_link(attribute)) return offer(trim(value));
    constexpr std::string_view call = "url";
    for (std::size_t open = value.find('(', call.size()); open != std::string_view::npos;
         open = value.find('(', open + 1))
        if (equal_ignoring_case(value.substr(open - call.size(), call.size()), call)) {
            const std::size_t close = css::find_outside(value, ")", open + 1);
            offer(css::unquoted(trim(value.substr(open + 1, close - open - 1))));
            open = close;
        }
}

std::vector<Rule> rules_of(std::string_view sheet) {
    std::vector<Rule> rules;
    for (sheet = trim(sheet); !sheet.empty(); sheet = trim(sheet)) {
        const std::size_t open = css::find_outside(sheet, sheet.starts_with('@') ? "{;" : "{");
        Rule& rule = rules.emplace_back(Rule{trim(sheet.substr(0, open)), std::nullopt});
        std::size_t close = open;
        if (sheet.substr(open).starts_with('{')) {
            close = css::find_outside(sheet, "}", open + 1);
            rule.body = sheet.substr(open + 1, close - open - 1);
        }
        sheet.remove_prefix(std::min(close + 1, sheet.size()));
    }
    return rules;
}

Usage::Usage(const Node& document) {
    for_each_node(document, [&](const Node& node) { note(node); });
    for_each_node(document, [&](const Node& node) {
        const auto found = animated_ids_.find(node.get("id"));
        if (found == animated_ids_.end()) return;
        animated_.insert(node.source);
        if (found->second) morphed_.insert(node.source);
    });
    is_rigid_ |= has_script_ || in_sheets_.contains("all") || contested_.contains("class");
    is_dynamic_ |= is_rigid_;
}

void Usage::note(const Node& node) {
    if (node.kind == Node::Kind::instruction) is_rigid_ |= node.text.starts_with("xml-stylesheet");
    if (node.source == nullptr) return;
    elements_.insert(node.name);
    has_script_ |= node.name == "script";
    is_rigid_ |= node.name == "link";
    if (node.name == "style") {
        const std::string sheet = css::without_comments(node.source->all_text());
        pin_words(sheet);
        note_rules(sheet, 0);
    }
    if (is_animation(node)) note_animation(node);
    for (const Node::Attribute& attribute : node.attributes)
        note_attribute(node, attribute);
}

void Usage::note_attribute(const Node& node, const Node::Attribute& attribute) {
    const std::string_view name = attribute.name;
    has_script_ |=
        name.starts_with("on") ||
        (is_link(attribute) && starts_ignoring_case(trim(attribute.value), "javascript:"));
    if (name == "id") {
        if (!ids_.insert(attribute.value).second) pinned_.insert(attribute.value);
    } else if (name == "style") {
        const std::string text = css::without_comments(attribute.value);
        for (const css::Declaration& declaration : css::parse_declarations(text)) {
            const bool is_shorthand = declaration.name == "font" ||
                                      (declaration.name == "marker" && declaration.value != "none");
            if (is_shorthand) contested_.insert(declaration.name);
            is_rigid_ |= declaration.name == "all";
            if (declaration.name.starts_with("offset")) in_sheets_.insert("offset");
        }
    } else if (name.starts_with("aria-") || name.starts_with("data-") ||
               (!is_link(attribute) && (is_animation(node) || !node.is_svg()) &&
                attribute.space.empty())) {
        pin_words(attribute.value);
    }
    for_each_reference(attribute, [&](std::string_view written) {
        const std::string id = css::percent_decoded(written);
        if (id != written || node.is("a") || is_animation(node)) pinned_.insert(id);
        if (!is_link(attribute)) return;
        if (node.is("use", "feImage")) reused_.insert(id);
        if (node.is("textPath", "mpath", "feImage")) followed_.insert(id);
    });
}

void Usage::note_animation(const Node& node) {
    const std::string_view attribute = trim(node.get("attributeName"));
    is_dynamic_ = true;
    contested_.emplace(attribute);
    if (const std::string_view target = trim(node.source->href()); target.starts_with('#')) {
        animated_ids_[css::percent_decoded(target.substr(1))] |= is_geometry(attribute);
        return;
    }
    animated_.insert(node.source->parent);
    if (is_geometry(attribute)) morphed_.insert(node.source->parent);
}

void Usage::note_rules(std::string_view sheet, std::size_t depth) {
    constexpr std::size_t deepest_rule = 8;
    for (const auto& [prelude, body] : rules_of(sheet)) {
        const std::string at_rule =
            prelude.starts_with('@') ? to_lower(name_at(prelude.substr(1))) : "";
        if (is_one_of(at_rule, "charset", "font-face")) continue;
        if (!body || depth > deepest_rule) {
            is_rigid_ = true;
        } else if (is_one_of(at_rule, "media", "supports", "layer") ||
                   at_rule.ends_with("keyframes")) {
            is_dynamic_ = true;
            note_rules(*body, depth + 1);
        } else {
            is_rigid_ |= !at_rule.empty() || css::find_outside(*body, "{") < body->size();
            note_selectors(prelude);
            for (const css::Declaration& declaration : css::parse_declarations(*body))
                in_sheets_.insert(declaration.name.starts_with("-webkit-")
                                      ? declaration.name.substr(std::string_view("-webkit-").size())
                                      : declaration.name);
        }
    }
}

void Usage::note_selectors(std::string_view selectors) {
    is_rigid_ |= selectors.find_first_of("[>+~\\|(") != std::string_view::npos;
    for (std::size_t at = 0; at < selectors.size();) {
        const std::string_view name = name_at(selectors.substr(at));
        const char before = at == 0 ? ' ' : selectors[at - 1];
        if (selectors[at] == '*') selected_types_.insert("*");
        if (before == ':') {
            is_dynamic_ = true;
            is_rigid_ |= !keyword(
                name, "hover focus focus-visible focus-within active link visited target root");
        } else if (!name.empty() && before != '.' && before != '#') {
            selected_types_.insert(to_lower(name));
        }
        at += std::max<std::size_t>(name.size(), 1);
    }
}

void Usage::pin_words(std::string_view text) {
    while (!text.empty()) {
        const std::string_view name = name_at(text);
        if (!name.empty()) pinned_.emplace(name);
        text.remove_prefix(std::max<std::size_t>(name.size(), 1));
    }
}

bool Usage::is_contested(std::string_view property) const {
    const auto is_set = [&](std::string_view name) {
        return in_sheets_.contains(name) || contested_.contains(name);
    };
    const std::string_view family = property.substr(0, property.find('-'));
    if (is_rigid_ || is_set(property)) return true;
    if (!is_one_of(family, "font", "marker", "mask", "overflow")) return false;
    // A shorthand and its parts set each other.
    const auto part = in_sheets_.lower_bound(family);
    return is_set(family) ||
           (property == family && part != in_sheets_.end() && part->starts_with(family));
}

bool Usage::ignores(std::string_view element) const {
    // To inherit a value and to be given it again come to the same.
    const auto is_idempotent = [](std::string_view name) {
        return is_inherited_attribute(name) && !name.starts_with("font");
    };
    return !is_rigid_ && !selected_types_.contains(element) &&
           (!selected_types_.contains("*") ||
            (!is_dynamic_ && std::ranges::all_of(in_sheets_, is_idempotent)));
}

bool Usage::is_pinned(std::string_view id) const {
    return is_rigid_ || pinned_.contains(id) ||
           (!pinned_.empty() && name_at(id) != id && pinned_.contains(name_at(id)));
}

}  // namespace cubist::svg::minifying
