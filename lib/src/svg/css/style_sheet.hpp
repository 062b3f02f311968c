#pragma once

#include "svg/css/selector.hpp"
#include "svg/xml/reporter.hpp"
#include "syntax/css/syntax.hpp"

#include <forward_list>
#include <string>
#include <unordered_map>
#include <vector>

namespace cubist::css {

/// The rules of all `<style>` elements of a document.
class StyleSheet {
public:
    using Block = std::vector<Declaration>;

    struct FontFace {
        const XmlElement* style;
        Block descriptors;
    };

    StyleSheet(const Limits& limits, svg::Reporter& reporter)
        : matcher_(limits), reporter_(reporter) {}

    void add(const XmlElement& style);
    [[nodiscard]] const std::vector<FontFace>& font_faces() const { return font_faces_; }

    /// The blocks that apply to an element, the weakest first. Nothing around `top` is seen.
    [[nodiscard]] std::vector<const Block*> blocks_for(const XmlElement& element,
                                                       const XmlElement* top);

private:
    struct Rule {
        Selector selector;
        std::size_t block;
    };

    /// By the "#id" or ".class" that they ask of an ancestor, or by "".
    using RulesByAncestor = std::unordered_map<std::string, std::vector<Rule>>;

    std::vector<const std::vector<Rule>*> candidates(const RulesByAncestor& rules,
                                                     const XmlElement& element);
    void add_rules(std::string_view text, const XmlElement& style, bool nested);
    void add_at_rule(std::string_view prelude, std::string_view body, const XmlElement& style,
                     bool nested);
    bool applies_to_screen(std::string_view media, const XmlElement& style);

    std::forward_list<std::string> sources_;
    std::vector<Block> blocks_;
    std::vector<FontFace> font_faces_;
    /// By "#id", ".class", "type" or "", so that an element meets only rules that it may match.
    std::unordered_map<std::string, RulesByAncestor> rules_;
    Matcher matcher_;
    svg::Reporter& reporter_;
};

}  // namespace cubist::css
