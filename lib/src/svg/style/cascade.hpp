#pragma once

#include "svg/css/style_sheet.hpp"
#include "svg/style/style.hpp"
#include "svg/xml/reporter.hpp"

#include <forward_list>
#include <functional>
#include <map>
#include <unordered_map>

namespace cubist::svg {

/// The custom properties that one element sets, with their own `var()`s resolved.
struct Variables {
    std::map<std::string_view, std::optional<std::string>> values;  ///< Nothing if it is invalid.
    std::shared_ptr<const Variables> inherited;
};

/// Computes styles from presentation attributes, style sheets and `style` attributes.
class Cascade {
public:
    Cascade(const XmlDocument& xml, const ReadOptions& options, Reporter& reporter);

    [[nodiscard]] const css::StyleSheet& sheet() const { return sheet_; }
    /// `measure` gives a style, whose font is settled, its sizes of `ex` and `ch`.
    void measure_fonts_with(std::function<void(Style&)> measure) {
        measure_font_ = std::move(measure);
    }

    /// `parent` is the style that it inherits from, which under a `use` is not its parent's. There,
    /// selectors see nothing around `used`, the root of the copy.
    [[nodiscard]] Style compute(const XmlElement& element, const Style& parent,
                                const XmlElement* used = nullptr);
    /// Its declarations from sheets and from its `style`, the weakest first.
    [[nodiscard]] std::vector<const css::Declaration*> declared_for(const XmlElement& element,
                                                                    const XmlElement* used) {
        return declarations_for(element, used);
    }
    /// As it stands in the document.
    [[nodiscard]] const Style& in_place(const XmlElement& element);
    /// Whether some length has depended on a side of the root that is left to the viewer.
    [[nodiscard]] bool has_used_a_guess() const { return has_used_a_guess_; }

private:
    using Declarations = std::vector<const css::Declaration*>;
    class Substitution;

    /// The weakest first.
    const Declarations& declarations_for(const XmlElement& element, const XmlElement* used);
    /// Applies a declaration, or warns that its property is unknown.
    void declare(Style& style, std::string_view name, std::string_view value,
                 const XmlElement& element, const Style& parent);
    void apply(Style& style, const Property& property, std::string_view name,
               std::string_view value, const XmlElement& element, const Style& parent);
    std::string_view without_comments(std::string_view value);
    void count_applied(std::string_view name, std::string_view value, const XmlElement& element);
    void charge(std::size_t bytes, const XmlElement& element);

    const Limits& limits_;
    bool keeps_variables_;
    std::function<void(Style&)> measure_font_;
    Reporter& reporter_;
    css::StyleSheet sheet_;
    bool has_sheet_ = false;
    bool has_used_a_guess_ = false;
    std::map<std::pair<const XmlElement*, const XmlElement*>, Declarations> declarations_;
    std::unordered_map<const XmlElement*, Style> in_place_;
    // What styles point into.
    std::forward_list<std::string> texts_;
    std::forward_list<css::StyleSheet::Block> inline_blocks_;
    std::size_t expanded_bytes_ = 0;
    std::size_t applied_ = 0;
};

}  // namespace cubist::svg
