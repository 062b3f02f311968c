#include "svg/read/label_style.hpp"

#include "svg/style/unapplied.hpp"
#include "syntax/css/syntax.hpp"

namespace cubist::svg {
namespace {

using Display = BoxStyle::Display;

double share_for(std::string_view alignment) {
    if (alignment.ends_with("center")) return 0.5;
    return alignment.ends_with("end") || alignment.ends_with("right") ? 1 : 0;
}

std::optional<Length> line_height_of(std::string_view value, const Style& style) {
    if (const std::optional<double> factor =
            value.ends_with('%') ? std::nullopt : parse_ratio(value))
        return Length{0, *factor};
    const std::optional<Length> length = parse_length(value, style.sizes);
    return length ? std::optional(Length{length->of(style.sizes.em)}) : std::nullopt;
}

/// `side` is empty for all four, or else such as "-top". Returns whether the value is understood.
bool set_sides(BoxStyle::Sides& sides, std::string_view side, std::string_view value,
               const Style& style) {
    std::vector<double> sizes;
    for (const std::string_view part : css::split_outside(value, css::spaces)) {
        const std::optional<Length> length = parse_length(part, style.sizes);
        if (!length || length->fraction != 0) return false;
        sizes.push_back(length->units);
    }
    if (sizes.empty() || sizes.size() > sides.size()) return false;
    if (side.empty()) {
        const double right = sizes[sizes.size() > 1 ? 1 : 0];
        sides = {sizes.size() > 3 ? sizes[3] : right, sizes[0], right,
                 sizes[sizes.size() > 2 ? 2 : 0]};
        return true;
    }
    constexpr std::array<std::string_view, 4> names{"-left", "-top", "-right", "-bottom"};
    const auto found = std::ranges::find(names, side);
    if (found != names.end()) sides[static_cast<std::size_t>(found - names.begin())] = sizes[0];
    return found != names.end();
}

/// Returns whether it is understood.
bool declare(BoxStyle& box, std::string_view name, std::string_view value, const Style& style) {
    if (name == "display") {
        box.display = value == "block"             ? Display::block
                      : value == "inline-block"    ? Display::inline_block
                      : value == "flex"            ? Display::flex
                      : value.starts_with("table") ? Display::table
                                                   : Display::inside_a_line;
        return box.display != Display::inside_a_line || is_one_of(value, "inline", "none");
    }
    for (const auto& [family, sides] :
         {std::pair<std::string_view, BoxStyle::Sides*>{"margin", &box.margin},
          {"padding", &box.padding}})
        if (name.starts_with(family))
            return set_sides(*sides, name.substr(family.size()), value, style);
    if (name == "font") {
        const std::size_t slash = css::find_outside(value, "/");
        const std::string_view after = trim(value.substr(std::min(slash + 1, value.size())));
        box.line_height = line_height_of(after.substr(0, after.find(' ')), style);
    } else if (name == "line-height") {
        if (value != "inherit") box.line_height = line_height_of(value, style);
    } else if (name == "text-align") {
        box.alignment = share_for(value);
        return value != "justify";
    } else if (name == "justify-content" || name == "align-items") {
        (name == "align-items" ? box.down : box.across) = share_for(value);
    } else if (name == "max-width") {
        box.max_width = parse_length(value, style.sizes);
    } else if (name == "box-sizing") {
        box.size_has_padding = value == "border-box";
    } else if (is_one_of(name, "transform", "position", "float", "flex-direction", "writing-mode",
                         "filter") ||
               (name.starts_with("border") && name != "border-radius")) {
        return keyword(value, "none static relative row horizontal-tb 0 0px").has_value();
    } else {
        return name.starts_with("--") || name == "max-height" || find_property(name) != nullptr ||
               is_harmless(name, value, false);
    }
    return true;
}

}  // namespace

Style with_html_defaults(const XmlElement& element, Style inherited) {
    constexpr int bold = 700;
    if (is_one_of(element.name, "b", "strong"))
        inherited.font_weight = std::max(inherited.font_weight, bold);
    if (is_one_of(element.name, "i", "em")) inherited.font_style = "italic";
    if (element.name == "font" && element.find("face")) inherited.font_family = element.get("face");
    return inherited;
}

BoxStyle box_style_of(Reader& reader, const XmlElement& element, const Style& style,
                      const BoxStyle& parent, const XmlElement* used) {
    BoxStyle box{.alignment = parent.alignment, .line_height = parent.line_height};
    if (is_one_of(element.name, "div", "p", "foreignObject")) box.display = Display::block;
    if (element.name == "p") box.margin = {0, style.sizes.em, 0, style.sizes.em};
    if (element.find("align")) box.alignment = share_for(element.get("align"));
    for (const css::Declaration* declaration : reader.cascade().declared_for(element, used))
        box.is_understood &= declare(box, declaration->name, to_lower(declaration->value), style);
    box.is_understood &= element.name != "font" || !element.find("size");
    return box;
}

}  // namespace cubist::svg
