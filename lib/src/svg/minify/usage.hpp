#pragma once

#include "svg/xml/verbatim.hpp"

#include <functional>
#include <map>
#include <set>
#include <unordered_set>

namespace cubist::svg::minifying {

using Names = std::set<std::string, std::less<>>;

/// What a document's style sheets, animations, scripts and references depend on.
class Usage {
public:
    explicit Usage(const Node& document);

    /// A script, an unseen sheet or a selector can depend on any element or attribute.
    [[nodiscard]] bool is_rigid() const { return is_rigid_; }
    /// Styles can change while it is shown.
    [[nodiscard]] bool is_dynamic() const { return is_dynamic_; }
    [[nodiscard]] bool has_script() const { return has_script_; }
    [[nodiscard]] bool has_element(std::string_view name) const { return elements_.contains(name); }

    /// Whether a rule, a shorthand or an animation may set it, so that it must stay where it is.
    [[nodiscard]] bool is_contested(std::string_view property) const;
    /// Whether a rule of a style sheet sets it.
    [[nodiscard]] bool is_in_a_sheet(std::string_view property) const {
        return in_sheets_.contains(property);
    }
    /// Whether elements of this name can come and go without a rule telling.
    [[nodiscard]] bool ignores(std::string_view element) const;
    [[nodiscard]] bool is_animated(const XmlElement* element) const {
        return animated_.contains(element);
    }
    [[nodiscard]] bool has_animated_geometry(const XmlElement* element) const {
        return morphed_.contains(element);
    }

    /// Whether something names it in a way that cannot be rewritten.
    [[nodiscard]] bool is_pinned(std::string_view id) const;
    /// Whether a `use` draws it, so that it also inherits from there.
    [[nodiscard]] bool is_reused(std::string_view id) const { return reused_.contains(id); }
    /// Whether text or motion follows it, or a filter draws it.
    [[nodiscard]] bool is_followed(std::string_view id) const { return followed_.contains(id); }

private:
    void note(const Node& node);
    void note_attribute(const Node& node, const Node::Attribute& attribute);
    void note_animation(const Node& node);
    void note_rules(std::string_view sheet, std::size_t depth);
    void note_selectors(std::string_view selectors);
    void pin_words(std::string_view text);

    bool is_rigid_ = false;
    bool is_dynamic_ = false;
    bool has_script_ = false;
    Names elements_;
    Names in_sheets_;
    Names contested_;
    Names selected_types_;
    Names ids_;
    Names pinned_;
    Names reused_;
    Names followed_;
    std::map<std::string, bool, std::less<>> animated_ids_;  // True if its geometry is.
    std::unordered_set<const XmlElement*> animated_;
    std::unordered_set<const XmlElement*> morphed_;
};

[[nodiscard]] bool is_link(const Node::Attribute& attribute);
/// Calls `found` with each id that the attribute refers to by `href` or `url()`, as a part of its
/// value.
void for_each_reference(const Node::Attribute& attribute,
                        const std::function<void(std::string_view)>& found);

struct Rule {
    std::string_view prelude;
    std::optional<std::string_view> body;
};
/// Those at the top of a sheet without comments.
[[nodiscard]] std::vector<Rule> rules_of(std::string_view sheet);

}  // namespace cubist::svg::minifying
