#include "svg/read/text_ink.hpp"

#include "cubist/normalise/combine.hpp"
#include "picture/items.hpp"
#include "svg/read/carried.hpp"
#include "svg/read/painting.hpp"
#include "svg/read/structure.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

using Span = TextContent::Span;

/// Where Chromium draws it, with y up.
Box rule_box(unsigned line, const Span& span, double advance) {
    const double thickness = span.style.sizes.em / 10;
    double top = span.metrics.ascender / 3 + thickness / 2;
    if (line == decoration::underline) top = -thickness / 2;
    if (line == decoration::overline) top = span.metrics.ascender + thickness;
    return {{0, top - thickness}, {advance, top}};
}

/// The box of the glyph's ink at the heights of a rule.
Box crossing_of(const Path& glyph, const Box& rule) {
    const Box whole = bounds(glyph);
    if (whole.empty() || whole.min.y >= rule.max.y || whole.max.y <= rule.min.y) return {};
    const Path stripe = rectangle(
        {{whole.min.x - rule.height(), rule.min.y}, {whole.max.x + rule.height(), rule.max.y}});
    return bounds(combine({glyph}, Operation::intersect, {stripe}, rule.height() / 100).path);
}

}  // namespace

void TextInk::add_glyph(const Span& span, const TextEngine::Glyph& glyph, const Affine& frame) {
    if (glyph.picture) {
        pieces_.push_back({.span = &span, .picture = group_of({*glyph.picture}, frame)});
        pieces_.back().outline.add(transformed(glyph.outline, frame));
        return;
    }
    if (glyph.outline.empty()) return;
    if (pieces_.empty() || pieces_.back().picture || pieces_.back().span != &span ||
        pieces_.back().colour != glyph.colour)
        pieces_.push_back({&span, glyph.colour});
    pieces_.back().outline.add(transformed(glyph.outline, frame));
}

void TextInk::add_decorations(const Span& span, const Path& glyph, const Affine& frame,
                              double advance) {
    const unsigned lines = span.style.decorations | span.style.outer_decorations;
    for (const unsigned line :
         {decoration::underline, decoration::overline, decoration::line_through}) {
        if ((lines & line) == 0 || !(advance > 0)) continue;
        Rule rule{&span, line, frame, rule_box(line, span, advance)};
        const Box crossing =
            line != decoration::line_through ? crossing_of(glyph, rule.box) : Box{};
        if (!crossing.empty())
            rule.gaps.emplace_back(crossing.min.x - rule.box.height(),
                                   crossing.max.x + rule.box.height());
        add_rule(std::move(rule));
    }
}

Path TextInk::outline_of(Rule rule) {
    std::ranges::sort(rule.gaps);
    rule.gaps.emplace_back(rule.box.max.x, rule.box.max.x);
    PathBuilder parts;
    double from = 0;
    for (const auto& [start, end] : rule.gaps) {
        const double to = std::min(start, rule.box.max.x);
        if (from < to) parts.add(rectangle({{from, rule.box.min.y}, {to, rule.box.max.y}}));
        from = std::max(from, end);
    }
    return transformed(parts.finish(), rule.frame);
}

/// It lengthens the rule before it, if it goes straight on from that.
void TextInk::add_rule(Rule rule) {
    constexpr std::size_t kinds = 3;
    constexpr double noise = 1e-9;
    for (Rule& last : std::span(rules_).last(std::min(rules_.size(), kinds))) {
        const double gap = distance(last.frame({last.box.max.x, 0}), rule.frame({0, 0})) +
                           distance(last.frame.linear({1, 0}), rule.frame.linear({1, 0}));
        if (last.span != rule.span || last.line != rule.line || gap > noise * last.box.max.x)
            continue;
        for (const auto& [start, end] : rule.gaps)
            last.gaps.emplace_back(last.box.max.x + start, last.box.max.x + end);
        last.box.max.x += rule.box.width();
        return;
    }
    rules_.push_back(std::move(rule));
}

std::vector<Item> TextInk::items(Reader& reader, const Scope& scope, const Extent& extent) {
    std::vector<Piece> under;
    for (const Rule& rule : rules_) {
        std::vector<Piece>& layer = rule.line == decoration::line_through ? pieces_ : under;
        layer.push_back({.span = rule.span, .is_rule = true});
        layer.back().outline.add(outline_of(rule));
    }
    pieces_.insert(pieces_.begin(), under.begin(), under.end());

    std::vector<Item> items;
    const Span* open_link = nullptr;
    for (Piece& piece : pieces_) {
        const Span& span = *piece.span;
        Scope inner = scope;
        inner.style =
            piece.is_rule && span.style.decorations == 0 ? span.style.decorator : &span.style;
        Shape shape{piece.outline.finish(), 0, painting_of(reader, *span.element, inner, extent)};
        shape.painting.fill_rule = FillRule::nonzero;
        if (const std::optional<Tint>& c = piece.colour; c && !scope.clipping)
            shape.painting.fill = picture::paint_of(*c);
        Item item;
        if (piece.picture && !scope.clipping) {
            item = std::move(*piece.picture);
            if (const auto* const colour = std::get_if<Colour>(&shape.painting.fill.source);
                colour != nullptr && !colour->current && *colour != Colour{})
                std::get<Group>(item.content).current_colour = *colour;
        } else {
            item.content = std::move(shape);
        }
        item.is_lettering = true;
        item.opacity = span.opacity;
        item.line = span.element->position.line;
        item.column = span.element->position.column;
        inner.copy = true;  // A span can have several pieces.
        if (span.described != nullptr && !scope.clipping)
            item.descriptions = descriptions_of(reader, *span.described->element, inner);
        if (span.link != std::exchange(open_link, span.link) && span.link != nullptr)
            items.emplace_back().content = Group{{}, safe_href(reader, *span.link->element)};
        (span.link != nullptr ? std::get<Group>(items.back().content).items : items)
            .push_back(std::move(item));
    }
    return items;
}

}  // namespace cubist::svg
