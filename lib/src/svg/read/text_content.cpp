#include "svg/read/text_content.hpp"

#include "base/unicode.hpp"
#include "svg/read/carried.hpp"
#include "svg/read/shapes.hpp"
#include "svg/style/values.hpp"
#include "syntax/css/syntax.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

using Span = TextContent::Span;
using Character = TextContent::Character;

/// Chromium's amounts: half the height of the span's own font.
double baseline_shift_of(const Span& span) {
    const Style& style = span.style;
    const double half = (span.metrics.ascender - span.metrics.descender) / 2;
    if (style.baseline_shift == "super") return half;
    if (style.baseline_shift == "sub") return -half;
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
    span.metrics = reader.fonts().metrics_of(span.style);
    span.baseline_shift = baseline_shift_of(span);
    if (parent != nullptr) {
        span.baseline_shift += parent->baseline_shift;
        span.opacity = parent->opacity * span.style.opacity;
        span.on_path = parent->on_path;
        span.link = element.name == "a" ? &span : parent->link;
        const bool is_described =
            std::ranges::any_of(element.children, [](const XmlElement* child) {
                return child->is("title") || child->is("desc");
            });
        span.described = is_described ? &span : parent->described;
        warn_of_effects_on_span(reader, element, span.style);
    }
    span.first = span.last = content.characters.size();
    if (element.name == "textPath") {
        const std::optional<TextPath> along = text_path(reader, element, scope);
        if (!along || along->path.segments().empty()) return;
        span.ruler.emplace(along->path);
        span.on_path = &span;
        span.start_offset = along->start_offset;
    }
    for (const XmlElement* child : element.children) {
        if (child->name.empty()) {
            reader.charge(element, 256 * child->text().size());  // About what their outlines take.
            add_characters(content, child->text(), span);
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

}  // namespace

TextContent::TextContent(Reader& reader, const XmlElement& text, const Scope& scope) {
    add_span(reader, *this, text, scope, nullptr);
    if (!characters.empty() && characters.back().value == U' ' &&
        !characters.back().span->style.keeps_spaces())
        characters.pop_back();
}

}  // namespace cubist::svg
