#include "svg/css/style_sheet.hpp"

#include "base/text.hpp"

#include <algorithm>

namespace cubist::css {
namespace {

/// The most telling thing that an element must have to match.
std::string key_of(const Compound& compound) {
    std::string key;
    for (const Test& test : compound.tests) {
        if (test.kind == Test::Kind::type) key = test.name;
        if (test.kind != Test::Kind::attribute || test.ignore_case) continue;
        if (test.name == "id" && test.match == '=') return "#" + test.value;
        if (test.name == "class" && test.match == '~') key = "." + test.value;
    }
    return key;
}

/// An id, or else a class, that one of its ancestors must have. Empty if there is none.
std::string ancestor_key_of(const Selector& selector) {
    std::string key;
    for (std::size_t i = 1; i < selector.compounds.size(); ++i) {
        const char combinator = selector.compounds[i].combinator;
        if (combinator != ' ' && combinator != '>') continue;
        std::string own = key_of(selector.compounds[i - 1]);
        if (own.starts_with('#')) return own;
        if (own.starts_with('.') && key.empty()) key = std::move(own);
    }
    return key;
}

void add_id_and_classes(const XmlElement& element, std::vector<std::string>& keys) {
    keys.push_back(concat("#", element.get("id")));
    for (const std::string_view name : split_outside(element.get("class"), spaces))
        keys.push_back(concat(".", name));
}

bool holds_on_a_light_screen(std::string_view query) {
    if (equal_ignoring_case(query, "not print")) return true;
    return std::ranges::all_of(split_outside(query, spaces), [](std::string_view part) {
        std::string plain = to_lower(part);
        std::erase_if(plain, is_space);
        return plain == "only" || plain == "all" || plain == "screen" || plain == "and" ||
               plain == "(prefers-color-scheme:light)";
    });
}

}  // namespace

void StyleSheet::add(const XmlElement& style) {
    const std::string_view type = trim(style.get("type"));
    if (!type.empty() && !equal_ignoring_case(type, "text/css")) {
        reporter_.warn(style, concat("a style sheet of type ", quote(type), " is ignored"));
    } else if (applies_to_screen(style.get("media"), style)) {
        add_rules(sources_.emplace_front(without_comments(style.all_text())), style, false);
    }
}

bool StyleSheet::applies_to_screen(std::string_view media, const XmlElement& style) {
    const std::vector<std::string_view> queries = split_outside(media, ",");
    if (std::ranges::any_of(queries, holds_on_a_light_screen)) return true;
    if (!queries.empty())
        reporter_.warn(style,
                       concat("the CSS rules for the media ", quote(trim(media)), " are ignored"));
    return queries.empty();
}

void StyleSheet::add_rules(std::string_view text, const XmlElement& style, bool nested) {
    for (text = trim(text); !text.empty(); text = trim(text)) {
        if (text.starts_with("<!--") || text.starts_with("-->")) {
            text.remove_prefix(text.starts_with('<') ? 4 : 3);
            continue;
        }
        const std::size_t open = find_outside(text, text.starts_with('@') ? "{;" : "{");
        const bool has_body = text.substr(open).starts_with('{');
        const std::size_t close = has_body ? find_outside(text, "}", open + 1) : open;
        const std::string_view prelude = trim(text.substr(0, open));
        const std::string_view body = has_body ? text.substr(open + 1, close - open - 1) : "";
        text.remove_prefix(std::min(close + 1, text.size()));

        if (prelude.starts_with('@')) {
            add_at_rule(prelude, body, style, nested);
        } else if (std::optional<std::vector<Selector>> selectors = parse_selectors(prelude);
                   selectors && has_body) {
            blocks_.push_back(parse_declarations(body));
            for (Selector& selector : *selectors) {
                std::vector<Rule>& rules =
                    rules_[key_of(selector.compounds.back())][ancestor_key_of(selector)];
                rules.push_back({std::move(selector), blocks_.size() - 1});
            }
        } else {
            reporter_.warn(style, concat("the CSS rule for ", quote(prelude),
                                         " is not understood, and is ignored"));
        }
    }
}

void StyleSheet::add_at_rule(std::string_view prelude, std::string_view body,
                             const XmlElement& style, bool nested) {
    const std::string name = to_lower(prelude.substr(0, prelude.find_first_of(" \t\r\n(\"'{")));
    if (name == "@media" && !nested) {
        if (applies_to_screen(prelude.substr(name.size()), style)) add_rules(body, style, true);
    } else if (name == "@font-face") {
        font_faces_.push_back({&style, parse_declarations(body)});
    } else if (name == "@import") {
        reporter_.warn(style, "an external style sheet is never read");
    } else if (name != "@charset") {
        reporter_.warn(style, concat("the CSS rule ", quote(name), " is dropped"));
    }
}

std::vector<const std::vector<StyleSheet::Rule>*>
StyleSheet::candidates(const RulesByAncestor& rules, const XmlElement& element) {
    constexpr std::size_t few_keys =
        8;  // Trying their rules is quicker than listing the ancestors'.
    std::vector<const std::vector<Rule>*> lists;
    if (rules.size() <= few_keys) {
        for (const auto& [key, list] : rules)
            lists.push_back(&list);
        return lists;
    }
    std::vector<std::string> keys{""};
    for (const XmlElement* above = element.parent; above != nullptr; above = above->parent)
        add_id_and_classes(*above, keys);
    matcher_.count_steps(keys.size(), element);
    std::ranges::sort(keys);
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
    for (const std::string& key : keys)
        if (const auto found = rules.find(key); found != rules.end())
            lists.push_back(&found->second);
    return lists;
}

std::vector<const StyleSheet::Block*> StyleSheet::blocks_for(const XmlElement& element,
                                                             const XmlElement* top) {
    if (rules_.empty()) return {};
    matcher_.set_top(top);
    std::vector<std::string> keys{"", std::string(element.name)};
    add_id_and_classes(element, keys);

    std::vector<std::pair<Specificity, std::size_t>> matched;
    for (const std::string& key : keys) {
        const auto found = rules_.find(key);
        if (found == rules_.end()) continue;
        for (const std::vector<Rule>* const rules : candidates(found->second, element))
            for (const Rule& rule : *rules)
                if (matcher_.matches(rule.selector, element))
                    matched.emplace_back(rule.selector.specificity, rule.block);
    }
    std::ranges::sort(matched);
    std::vector<const Block*> blocks;
    blocks.reserve(matched.size());
    for (const auto& match : matched)
        blocks.push_back(&blocks_[match.second]);
    return blocks;
}

}  // namespace cubist::css
