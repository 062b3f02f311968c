#include "svg/read/carried.hpp"

#include "cubist/path/measure.hpp"
#include "svg/read/effects.hpp"
#include "svg/read/painting.hpp"
#include "svg/read/shapes.hpp"
#include "svg/read/structure.hpp"
#include "svg/style/text_values.hpp"
#include "svg/style/values.hpp"
#include "syntax/css/syntax.hpp"

namespace cubist::svg {
namespace {

void add_decorations(Markup& markup, unsigned lines) {
    std::string words;
    for (const auto& [line, word] : {std::pair{decoration::underline, " underline"},
                                     {decoration::overline, " overline"},
                                     {decoration::line_through, " line-through"}})
        if ((lines & line) != 0) words += word;
    if (!words.empty()) markup.attributes.push_back({"text-decoration", words.substr(1)});
}

/// The attribute `font-variant` says all that the longhand for capitals holds.
bool needs_css(const Style& style) {
    Style as_attribute = style;
    values::set_font_variant(as_attribute, style.font_variant_caps, style);
    const auto is_set = [](std::string_view value) {
        return !value.empty() && !keyword(value, "normal auto");
    };
    return is_set(style.font_feature_settings) || is_set(style.font_variation_settings) ||
           is_set(style.font_kerning) ||
           values::variant_features(as_attribute) != values::variant_features(style);
}

/// The properties of text that can stand as attributes, where they differ from `parent`'s.
void add_text_properties(Markup& markup, const Style& style, const Style& parent) {
    using Inherited = std::pair<const char*, std::string_view InheritedStyle::*>;
    for (const auto& [name, member] :
         {Inherited{"font-family", &Style::font_family},
          Inherited{"font-style", &Style::font_style},
          Inherited{"font-variant", &Style::font_variant_caps},
          Inherited{"font-stretch", &Style::font_stretch},
          Inherited{"text-anchor", &Style::text_anchor}, Inherited{"direction", &Style::direction},
          Inherited{"writing-mode", &Style::writing_mode},
          Inherited{"dominant-baseline", &Style::dominant_baseline},
          Inherited{"text-rendering", &Style::text_rendering}}) {
        const auto plain = [](std::string_view value) {
            return value == "normal" || value == "initial" ? "" : value;
        };
        if (plain(style.*member) != plain(parent.*member))
            markup.attributes.push_back(
                {name, std::string((style.*member).empty() ? "initial" : style.*member)});
    }
    using Own = std::pair<const char*, std::string_view>;
    for (const auto& [name, value] : {Own{"baseline-shift", style.baseline_shift},
                                      Own{"alignment-baseline", style.alignment_baseline},
                                      Own{"unicode-bidi", style.unicode_bidi}})
        if (!value.empty()) markup.attributes.push_back({name, std::string(value)});
    add_decorations(markup,
                    style.decorations | (markup.name == "text" ? style.outer_decorations : 0));

    const auto add_number = [&](const char* name, double value, double inherited) {
        if (value != inherited) markup.attributes.push_back({name, size_text(value)});
    };
    add_number("font-size", style.sizes.em, parent.sizes.em);
    add_number("font-weight", style.font_weight, parent.font_weight);
    add_number("letter-spacing", style.letter_spacing, parent.letter_spacing);
    add_number("word-spacing", style.word_spacing, parent.word_spacing);
    if (style.keeps_spaces() != parent.keeps_spaces())
        markup.attributes.push_back({"xml:space", style.keeps_spaces() ? "preserve" : "default"});
    if (style.visible != parent.visible)
        markup.attributes.push_back({"visibility", style.visible ? "visible" : "hidden"});
}

void add_text_placement(Reader& reader, Markup& markup, const XmlElement& element,
                        const Scope& scope) {
    for (const std::string_view name : {"x", "y", "dx", "dy"}) {
        std::string list;
        for (const double value : length_list(reader, element, name, scope))
            list += concat(list.empty() ? "" : " ", size_text(value));
        if (!list.empty()) markup.attributes.push_back({std::string(name), std::move(list)});
    }
    for (const XmlAttribute& attribute : element.attributes)
        if (keyword(attribute.name(), "rotate textLength lengthAdjust method spacing side") ==
            attribute.name())
            markup.attributes.push_back(copy_of(attribute));
}

Markup carry_span(Reader& reader, const XmlElement& element, const Scope& scope,
                  const Style& parent, const Extent& extent) {
    Markup markup;
    markup.name = element.name;
    markup.painting = painting_of(reader, element, scope, extent);
    if (element.name != "text" && element.find("id") && !scope.copy)
        markup.attributes.push_back({"id", std::string(element.get("id"))});
    add_text_placement(reader, markup, element, scope);
    add_text_properties(markup, *scope.style, parent);
    if (element.name != "text" && scope.style->opacity != 1)
        markup.attributes.push_back({"opacity", size_text(scope.style->opacity)});
    if (needs_css(*scope.style))
        reader.warn(
            element,
            "font features and variations have no attribute form, so carried text loses them");
    if (element.name != "text") {
        warn_of_effects_on_span(reader, element, *scope.style);
        markup.children = descriptions_of(reader, element, scope);
    }
    if (element.name == "a" && !element.href().empty())
        markup.attributes.push_back({"href", safe_href(reader, element)});
    if (std::optional<TextPath> along =
            element.name == "textPath" ? text_path(reader, element, scope) : std::nullopt) {
        if (along->start_offset != 0)
            markup.attributes.push_back({"startOffset", size_text(along->start_offset)});
        markup.target.emplace_back().content = Shape{std::move(along->path), 0, {}};
    }
    for (const XmlElement* child : element.children) {
        if (child->name.empty()) {
            reader.charge(element, child->text().size());
            markup.children.emplace_back().text = child->text();
        } else if (is_span(*child)) {
            const Reader::Visit visit(reader, *child);
            const Style style = reader.cascade().compute(*child, *scope.style, scope.used);
            Scope inner = scope;
            inner.style = &style;
            if (style.displayed)
                markup.children.push_back(carry_span(reader, *child, inner, *scope.style, extent));
        }
    }
    return markup;
}

/// Roughly where a line of average letters would lie.
Box estimate_box(Reader& reader, const XmlElement& text, const Scope& scope) {
    const auto first = [&](std::string_view name) {
        const std::vector<double> list = length_list(reader, text, name, scope);
        return list.empty() ? 0 : list.front();
    };
    const double em = scope.style->sizes.em;
    const double width = 0.55 * em * static_cast<double>(trim(text.all_text()).size());
    const std::string_view anchor = scope.style->text_anchor;
    const double left = first("x") - width * (anchor == "middle" ? 0.5 : anchor == "end" ? 1 : 0);
    return {{left, first("y") - 0.93 * em}, {left + width, first("y") + 0.24 * em}};
}

}  // namespace

bool is_span(const XmlElement& element) {
    return element.is("tspan") || element.is("textPath") || element.is("a");
}

std::vector<double> length_list(Reader& reader, const XmlElement& element, std::string_view name,
                                const Scope& scope) {
    std::vector<double> list;
    for (Scanner in(element.get(name)); !in.at_end(); in.skip_separator()) {
        const std::optional<Length> length = take_length(in, scope.style->sizes);
        if (!length) {
            reader.warn(element,
                        concat(quote(element.get(name)), " is not a valid list for ", name,
                               ", and is ignored"),
                        name);
            return {};
        }
        list.push_back(name.ends_with('x') ? scope.viewport.x(*length) : scope.viewport.y(*length));
    }
    return list;
}

std::optional<TextPath> text_path(Reader& reader, const XmlElement& element, const Scope& scope) {
    const XmlElement* const target = reader.follow(element.href(), "path", element);
    if (target == nullptr) return std::nullopt;
    const Reader::Visit visit(reader, *target);
    const Scope inside = reader.scope_inside(*target, scope.viewport);
    Path path = transformed(outline_of(*target, *inside.style, scope.viewport, reader.reporter()),
                            transform_of(reader, *target, inside, {}));
    const Length offset = length_attribute(element, "startOffset", *scope.style, reader.reporter())
                              .value_or(Length{});
    const double whole = length(path);
    const double stated = parse_ratio(target->get("pathLength")).value_or(0);
    return TextPath{std::move(path),
                    offset.fraction * whole + offset.units * (stated > 0 ? whole / stated : 1)};
}

void warn_of_effects_on_span(Reader& reader, const XmlElement& element, const Style& style) {
    const bool has_filter = !style.filter.empty() && !keyword(style.filter, "none");
    if (!style.clip_path.empty() || !style.mask.empty() || has_filter ||
        !style.mix_blend_mode.empty())
        reader.warn(element,
                    "a clip path, a mask, a filter or blending on a part of a text is not applied");
}

std::string safe_href(Reader& reader, const XmlElement& element) {
    // Browsers skip control characters and spaces while they look for the scheme.
    std::string start = to_lower(element.href().substr(0, element.href().find_first_of(",;")));
    std::erase_if(start, [](char c) { return is_ascii(c) && c <= ' '; });
    const bool runs = start.starts_with("javascript:") || start.starts_with("vbscript:") ||
                      (element.name == "a" && start.starts_with("data:"));
    if (!runs) return std::string(element.href());
    reader.warn(element, "a link that would run a script is dropped");
    return {};
}

std::optional<Item> carry_text(Reader& reader, const XmlElement& element, const Scope& scope) {
    if (!reader.options().keep.text)
        reader.warn(element, "text is carried through as text, not as outlines");
    reader.has_carried_text = true;
    const Extent extent{estimate_box(reader, element, scope), true, {}, true};
    if (scope.extent != nullptr) *scope.extent = extent;
    Item item;
    item.content = carry_span(reader, element, scope, Style{}, extent);
    return item;
}

std::optional<Item> carry_image(Reader& reader, const XmlElement& element, const Scope& scope) {
    const Style& style = *scope.style;
    const Point corner = scope.viewport.point(style.x, style.y);
    const Point size =
        scope.viewport.point(style.width.value_or(Length{}), style.height.value_or(Length{}));
    const bool sized = style.width && style.height;
    if (scope.extent != nullptr)
        *scope.extent = {{corner, corner + size}, !sized, {corner, corner + size}, !sized};
    std::string href = safe_href(reader, element);
    if (!style.visible || href.empty()) return std::nullopt;

    Markup image;
    image.name = "image";
    image.attributes = {{"x", size_text(corner.x)}, {"y", size_text(corner.y)}};
    if (style.width) image.attributes.push_back({"width", size_text(size.x)});
    if (style.height) image.attributes.push_back({"height", size_text(size.y)});
    if (const auto aspect = element.find("preserveAspectRatio"))
        image.attributes.push_back({"preserveAspectRatio", std::string(*aspect)});
    if (!style.image_rendering.empty())
        image.attributes.push_back({"image-rendering", std::string(style.image_rendering)});
    image.attributes.push_back({"href", std::move(href)});
    Item item;
    item.content = std::move(image);
    return item;
}

}  // namespace cubist::svg
