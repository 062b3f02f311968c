#include "svg/read/text_content.hpp"

#include "base/unicode.hpp"
#include "svg/css/syntax.hpp"
#include "svg/read/carried.hpp"
#include "svg/read/shapes.hpp"
#include "svg/style/values.hpp"

namespace cubist::svg {
namespace {

using Span = TextContent::Span;
using Character = TextContent::Character;

double baseline_shift_of(const Style& style, double parent_em) {
    if (values::keyword(style.baseline_shift, "super")) return parent_em / 3;
    if (values::keyword(style.baseline_shift, "sub")) return parent_em / -5;
    return parse_length(style.baseline_shift, style.sizes).value_or(Length{}).of(style.sizes.em);
}

void add_characters(TextContent& content, std::string_view text, const Span& span) {
    while (!text.empty()) {
        char32_t c = take_utf8(text).value_or(replacement_character);
        if (c < 0x80 && is_space(static_cast<char>(c))) c = U' ';
        const bool collapses =
            c == U' ' && !span.style.keeps_spaces() &&
            (content.characters.empty() || content.characters.back().value == U' ');
        if (!collapses) content.characters.push_back({c, &span});
    }
}

/// An inner span's own positions win, and have been dealt out already.
void deal_out(Reader& reader, TextContent& content, const Span& span, const Scope& scope) {
    const std::span<Character> own =
        std::span(content.characters).subspan(span.first, span.last - span.first);
    using List = std::pair<const char*, std::optional<double> Character::*>;
    for (const auto& [name, member] :
         {List{"x", &Character::x}, List{"y", &Character::y}, List{"dx", &Character::dx},
          List{"dy", &Character::dy}, List{"rotate", &Character::degrees}}) {
        std::vector<double> list = length_list(reader, *span.element, name, scope);
        if (member == &Character::degrees && !list.empty()) list.resize(own.size(), list.back());
        for (std::size_t i = 0; i < std::min(list.size(), own.size()); ++i)
            if (!(own[i].*member)) own[i].*member = list[i];
    }
}

void add_span(Reader& reader, TextContent& content, const XmlElement& element, const Scope& scope,
              const Span* parent) {
    Span& span = content.spans.emplace_back(Span{&element, *scope.style, parent});
    if (parent != nullptr) {
        span.baseline_shift =
            parent->baseline_shift + baseline_shift_of(span.style, parent->style.sizes.em);
        span.opacity = parent->opacity * span.style.opacity;
        span.on_path = parent->on_path;
    }
    span.first = span.last = content.characters.size();
    if (element.name == "textPath") {
        const std::optional<Path> path = text_path(reader, element, scope);
        if (!path || path->segments().empty()) return;
        span.ruler.emplace(*path);
        span.on_path = &span;
        span.start_offset = length_attribute(element, "startOffset", span.style, reader.reporter())
                                .value_or(Length{})
                                .of(span.ruler->length());
    }
    for (const XmlElement* child : element.children) {
        if (child->name.empty()) {
            reader.charge(element, 256 * child->text.size());  // About what their outlines take.
            add_characters(content, child->text, span);
        } else if (is_span(*child)) {
            const Reader::Visit visit(reader, *child);
            const Style style = reader.cascade().compute(*child, span.style, scope.used);
            Scope inner = scope;
            inner.style = &style;
            if (style.displayed) add_span(reader, content, *child, inner, &span);
        }
    }
    span.last = content.characters.size();
    deal_out(reader, content, span, scope);
}

/// From CSS's `"smcp" on, "aalt" 2` to `smcp=1,aalt=2,`.
std::string settings_of(std::string_view list) {
    std::string settings;
    for (const std::string_view item : css::split_outside(list, ",")) {
        const std::vector<std::string_view> parts = css::split_outside(item, css::spaces);
        const std::string_view tag = css::unquoted(parts[0]);
        if (tag.size() != 4 ||
            !std::ranges::all_of(tag, [](char c) { return is_letter(c) || is_digit(c); }))
            continue;
        settings += concat(
            tag, "=",
            parts.size() == 1 || parts[1] == "on" ? 1.0 : parse_ratio(parts[1]).value_or(0), ",");
    }
    return settings;
}

}  // namespace

TextContent::TextContent(Reader& reader, const XmlElement& text, const Scope& scope) {
    add_span(reader, *this, text, scope, nullptr);
    if (!characters.empty() && characters.back().value == U' ' &&
        !characters.back().span->style.keeps_spaces())
        characters.pop_back();
}

TextEngine::Run run_for(const Span& span, bool apart) {
    const Style& style = span.style;
    TextEngine::Run run;
    for (const std::string_view family : css::split_outside(style.font_family, ","))
        run.families.emplace_back(css::unquoted(family));
    run.size = style.sizes.em;
    run.weight = style.font_weight;
    run.italic = starts_ignoring_case(style.font_style, "italic") ||
                 starts_ignoring_case(style.font_style, "oblique");
    run.stretch = style.font_stretch.ends_with("condensed") ? 75
                  : style.font_stretch.ends_with("expanded")
                      ? 125
                      : 100 * parse_ratio(style.font_stretch).value_or(1);
    if (apart || style.letter_spacing != 0 || style.font_variant_ligatures == "none")
        run.features += "liga=0,clig=0,";
    if (style.font_kerning == "none") run.features += "kern=0,";
    if (style.font_variant == "small-caps") run.features += "smcp=1,";
    run.features += settings_of(style.font_feature_settings);
    run.variations = settings_of(style.font_variation_settings);
    for (const XmlElement* element = span.element; element != nullptr && run.language.empty();
         element = element->parent)
        run.language = element->find("xml:lang").value_or(element->get("lang"));
    return run;
}

}  // namespace cubist::svg
