#include "svg/style/cascade.hpp"

#include "picture/viewport.hpp"
#include "svg/style/unapplied.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

std::size_t find_var(std::string_view value) {
    for (std::size_t at = value.find('(', 3); at != std::string_view::npos;
         at = value.find('(', at + 1))
        if (equal_ignoring_case(value.substr(at - 3, 3), "var")) return at - 3;
    return std::string_view::npos;
}

bool set_property(const Property& property, Style& style, std::string_view value,
                  const Style& parent) {
    const auto is = [&](std::string_view keyword) { return equal_ignoring_case(value, keyword); };
    if (is("inherit") || is("initial") || is("unset") || is("revert")) {
        const bool inherit = is("inherit") || (!is("initial") && property.inherited);
        property.copy(style, inherit ? parent : Style{});
        return true;
    }
    const bool is_valid = property.set(style, value, parent);
    if (is_valid) style.stated |= property.stated;
    return is_valid;
}

bool takes_geometry_attributes(const XmlElement& element) {
    return is_one_of(element.name, "rect", "circle", "ellipse", "image", "use", "svg", "symbol",
                     "foreignObject");
}

bool chooses_the_font(std::string_view name) {
    return name.starts_with("font");
}

bool clips_by_default(const XmlElement& element) {
    return element.parent != nullptr &&
           is_one_of(element.name, "svg", "symbol", "marker", "pattern");
}

}  // namespace

/// Resolves `var()` in the values of one element.
class Cascade::Substitution {
public:
    Substitution(Cascade& cascade, const XmlElement& element,
                 std::shared_ptr<const Variables> inherited)
        : cascade_(cascade), element_(element), own_{{}, std::move(inherited)} {}

    /// The variables in force once these declarations are made.
    std::shared_ptr<const Variables> declare(const Declarations& declarations) {
        for (const css::Declaration* declaration : declarations)
            if (declaration->name.starts_with("--"))
                pending_[declaration->name] = declaration->value;
        if (pending_.empty()) return own_.inherited;
        while (!pending_.empty())
            look_up(pending_.begin()->first, 0);
        return std::make_shared<Variables>(std::move(own_));
    }

    std::optional<std::string> expand(std::string_view value, std::size_t depth = 0) {
        if (depth > cascade_.limits_.depth) return std::nullopt;
        std::string result;
        for (std::size_t at = find_var(value); at != std::string_view::npos; at = find_var(value)) {
            const std::size_t close = css::find_outside(value, ")", at + 4);
            const std::string_view inner = value.substr(at + 4, close - at - 4);
            const std::size_t comma = css::find_outside(inner, ",");
            std::optional<std::string> replacement = look_up(trim(inner.substr(0, comma)), depth);
            if (!replacement && comma < inner.size())
                replacement = expand(trim(inner.substr(comma + 1)), depth + 1);
            if (!replacement) return std::nullopt;
            cascade_.charge(replacement->size() + 1, element_);
            result += concat(value.substr(0, at), *replacement);
            value.remove_prefix(std::min(close + 1, value.size()));
        }
        return result += value;
    }

private:
    std::optional<std::string> look_up(std::string_view name, std::size_t depth) {
        if (auto declared = pending_.extract(name)) {
            own_.values[declared.key()] = std::nullopt;  // What a cycle finds.
            own_.values[declared.key()] = expand(declared.mapped(), depth + 1);
        }
        for (const Variables* scope = &own_; scope != nullptr; scope = scope->inherited.get())
            if (const auto found = scope->values.find(name); found != scope->values.end())
                return found->second;
        return std::nullopt;
    }

    Cascade& cascade_;
    const XmlElement& element_;
    Variables own_;
    std::map<std::string_view, std::string_view> pending_;
};

Cascade::Cascade(const XmlDocument& xml, const ReadOptions& options, Reporter& reporter)
    : limits_(options.limits), keeps_variables_(options.keep.variables), reporter_(reporter),
      sheet_(limits_, reporter) {
    for (const XmlElement& element : xml.elements()) {
        if (!element.is("style")) continue;
        sheet_.add(element);
        has_sheet_ = true;
    }
}

void Cascade::charge(std::size_t bytes, const XmlElement& element) {
    expanded_bytes_ += bytes;
    if (expanded_bytes_ > limits_.expansion_bytes)
        throw Error(
            concat("CSS variables expand beyond the limit of ", limits_.expansion_bytes, " bytes"),
            element.position.location());
}

const Cascade::Declarations& Cascade::declarations_for(const XmlElement& element,
                                                       const XmlElement* used) {
    const std::optional<std::string_view> inline_style = element.find("style");
    static const Declarations none;
    if (!has_sheet_ && !inline_style) return none;
    const auto [entry, is_new] = declarations_.try_emplace({&element, has_sheet_ ? used : nullptr});
    Declarations& list = entry->second;
    if (!is_new) return list;

    std::vector<const css::StyleSheet::Block*> blocks = sheet_.blocks_for(element, used);
    if (inline_style)
        blocks.push_back(&inline_blocks_.emplace_front(
            css::parse_declarations(texts_.emplace_front(css::without_comments(*inline_style)))));
    for (const bool important : {false, true})
        for (const css::StyleSheet::Block* block : blocks)
            for (const css::Declaration& declaration : *block)
                if (declaration.important == important) list.push_back(&declaration);
    return list;
}

void Cascade::count_applied(std::string_view name, std::string_view value,
                            const XmlElement& element) {
    applied_ += name.size() + value.size() + 2;
    if (applied_ > limits_.document_bytes) {
        throw Error(concat("with its styles applied, the document exceeds the limit of ",
                           limits_.document_bytes, " bytes"),
                    element.position.location());
    }
}

void Cascade::declare(Style& style, std::string_view name, std::string_view value,
                      const XmlElement& element, const Style& parent) {
    const bool aliased =
        name.starts_with("-webkit-") && is_one_of(name.substr(8), "clip-path", "mask", "mask-image",
                                                  "filter", "transform", "transform-origin");
    if (const Property* const property = find_property(name.substr(aliased ? 8 : 0)))
        return apply(style, *property, name, value, element, parent);
    count_applied(name, value, element);
    if (name.empty()) {
        reporter_.warn(element, concat(quote(value), " is not a CSS declaration, and is ignored"));
    } else if (!element.foreign && !name.starts_with("--") &&
               !is_harmless(name, value, element.parent == nullptr)) {
        reporter_.warn(
            element, concat("the CSS property ", quote(name), " is not supported, and is dropped"));
    }
}

void Cascade::apply(Style& style, const Property& property, std::string_view name,
                    std::string_view value, const XmlElement& element, const Style& parent) {
    count_applied(name, value, element);
    if (find_var(value) != std::string_view::npos) {
        // A value that turns out invalid only now does not fall back to a weaker declaration.
        std::optional<std::string> expanded =
            Substitution(*this, element, style.variables).expand(value);
        const bool is_valid =
            expanded &&
            set_property(property, style, trim(texts_.emplace_front(std::move(*expanded))), parent);
        const bool is_kept = keeps_variables_ && (name == "fill" || name == "stroke") &&
                             css::arguments_of("var", value);
        if (!is_valid) set_property(property, style, "unset", parent);
        if (is_kept) {
            (name == "fill" ? style.fill : style.stroke).variable = value;
        } else if (!is_valid) {
            reporter_.warn(element, concat(quote(value), " gives no valid value for ", name));
        } else if (keeps_variables_) {
            reporter_.warn(
                element, concat("a variable is kept only as a whole fill or stroke, so the one in ",
                                name, " is resolved"));
        }
    } else if (value.empty() || !set_property(property, style, value, parent)) {
        reporter_.warn(element,
                       concat(quote(value), " is not a valid or supported value for ", name,
                              ", and is ignored"),
                       name);
    }
}

std::string_view Cascade::without_comments(std::string_view value) {
    if (value.find("/*") == std::string::npos) return value;
    return texts_.emplace_front(css::without_comments(value));
}

Style Cascade::compute(const XmlElement& element, const Style& parent, const XmlElement* used) {
    Style style{static_cast<const InheritedStyle&>(parent), {}};
    const Declarations& declarations = declarations_for(element, used);
    if (!declarations.empty())
        style.variables = Substitution(*this, element, parent.variables).declare(declarations);
    style.outer_decorations |= parent.decorations;
    if (parent.decorations != 0) style.decorator = &parent;
    if (clips_by_default(element)) style.overflows = false;
    if (element.is("text")) style.white_space = "normal";  // As in Chromium.
    if (const auto space = element.find("xml:space"))
        style.white_space = *space == "preserve" ? "pre" : "normal";

    // Lengths in em and ex need the font, so that is settled in a pass of its own.
    const auto settle = [&](bool for_font) {
        for (const XmlAttribute& attribute : element.attributes) {
            const std::string_view name = attribute.name();
            const std::string_view value = attribute.value();
            if (for_font != chooses_the_font(name)) continue;
            if (name == "font-size-adjust") declare(style, name, value, element, parent);
            const Property* const property = find_property(name);
            if (property == nullptr || property->attribute == Property::Attribute::nowhere)
                continue;
            if (property->attribute == Property::Attribute::everywhere ||
                takes_geometry_attributes(element))
                apply(style, *property, name, trim(without_comments(value)), element, parent);
        }
        for (const css::Declaration* declaration : declarations)
            if (for_font == chooses_the_font(declaration->name))
                declare(style, declaration->name, declaration->value, element, parent);
    };
    settle(true);
    if (element.parent == nullptr) style.sizes.root_em = style.sizes.em;
    if (measure_font_) measure_font_(style);
    settle(false);
    return style;
}

const Style& Cascade::in_place(const XmlElement& element) {
    if (const auto found = in_place_.find(&element); found != in_place_.end()) return found->second;
    Style style = compute(element, element.parent != nullptr ? in_place(*element.parent) : Style{});
    if (element.parent == nullptr) {
        const Box natural = parse_view_box(element.get("viewBox")).value_or(Box{{}, {300, 150}});
        style.sizes.viewport_width = style.width.value_or(Length{0, 1}).of(natural.width());
        style.sizes.viewport_height = style.height.value_or(Length{0, 1}).of(natural.height());
        const auto guess_for = [&](const std::optional<Length>& side) {
            const bool is_known =
                parse_view_box(element.get("viewBox")) || (side && side->fraction == 0);
            return is_known ? Guess{} : Guess{&has_used_a_guess_};
        };
        style.sizes.width_guess = guess_for(style.width);
        style.sizes.height_guess = guess_for(style.height);
    }
    return in_place_[&element] = std::move(style);
}

}  // namespace cubist::svg
