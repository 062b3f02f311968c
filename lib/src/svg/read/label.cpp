#include "svg/read/label.hpp"

#include "base/unicode.hpp"
#include "picture/items.hpp"
#include "svg/read/label_style.hpp"
#include "svg/read/text.hpp"
#include "svg/read/text_shaping.hpp"

#include <limits>
#include <map>
#include <utility>

namespace cubist::svg {
namespace {

using Display = BoxStyle::Display;
using Span = TextContent::Span;
using Character = TextContent::Character;

bool is_understood(Reader& reader, const XmlElement& element, const Style& parent,
                   const XmlElement* used) {
    if (element.name.empty()) return true;
    const bool is_known = element.foreign ? is_one_of(element.name, "div", "p", "span", "br", "b",
                                                      "strong", "i", "em", "u", "font")
                                          : element.is("foreignObject") && !element.parent->foreign;
    if (!is_known) return false;
    const Style style = reader.cascade().compute(element, parent, used);
    const BoxStyle box = box_style_of(reader, element, style, {}, used);
    const auto is_content = [](const XmlElement* child) {
        return !child->name.empty() || !trim(child->text()).empty();
    };
    const auto count = std::ranges::count_if(element.children, is_content);
    const bool shares_its_line = box.display == Display::inline_block &&
                                 std::ranges::count_if(element.parent->children, is_content) > 1;
    // An empty element with a class is how icon fonts are used.
    const bool is_icon = element.name == "i" && count == 0 && element.find("class");
    return box.is_understood && !shares_its_line && !is_icon &&
           (box.display != Display::flex || count <= 1) &&
           std::ranges::all_of(element.children, [&](const XmlElement* child) {
               return is_understood(reader, *child, style, used);
           });
}

/// An element that makes a box, or else characters in a row.
struct Block {
    const Span* span = nullptr;
    BoxStyle box{};
    std::vector<Block> children{};
    std::vector<Character> characters{};
    std::vector<double> advances{};

    [[nodiscard]] bool is_text() const { return !characters.empty(); }
    [[nodiscard]] double sides() const { return box.padding[0] + box.padding[2]; }
};

struct Row {
    std::size_t first;
    std::size_t end;
    double width;
};

bool wraps(const Character& c) {
    return !is_one_of(c.span->style.white_space, "nowrap", "pre");
}

std::vector<Row> rows_of(const Block& text, double room) {
    constexpr double slack = 1.0 / 64;  // Browsers measure in such steps.
    const std::vector<Character>& all = text.characters;
    std::vector<Row> rows;
    for (std::size_t first = 0; first < all.size();) {
        std::optional<Row> fitting;
        double width = 0;
        double without_spaces = 0;
        std::size_t end = first;
        for (; end < all.size() && all[end].value != U'\n'; ++end) {
            const bool is_space = all[end].value == U' ';
            const bool follows_hyphen =
                end > first + 1 && all[end - 1].value == U'-' && !is_space &&
                !(all[end].value < 0x80 && is_digit(static_cast<char>(all[end].value)));
            if (end > first && !is_space && wraps(all[end]) &&
                (all[end - 1].value == U' ' || follows_hyphen))
                fitting = {first, end, without_spaces};
            width += text.advances[end];
            if (!is_space && width > room + slack && fitting) break;
            if (!is_space) without_spaces = width;
        }
        const bool is_cut = end < all.size() && all[end].value != U'\n';
        rows.push_back(is_cut ? *fitting : Row{first, end, without_spaces});
        first = rows.back().end + (is_cut ? 0 : 1);
    }
    return rows;
}

class Label {
public:
    Label(Reader& reader, const XmlElement& element, const Scope& scope)
        : reader_(reader), element_(element), scope_(scope) {}

    std::optional<Item> run() {
        const Style& style = *scope_.style;
        const Point corner = scope_.viewport.point(style.x, style.y);
        const Box window{corner, corner + scope_.viewport.point(style.width.value_or(Length{}),
                                                                style.height.value_or(Length{}))};
        if (scope_.extent != nullptr) *scope_.extent = {window, false, window, true};
        if (!has_area(window)) return std::nullopt;

        Block root{&add_span(element_, style, nullptr),
                   box_style_of(reader_, element_, style, {}, scope_.used)};
        line_heights_[root.span] = root.box.line_height;
        collect(element_, *root.span, root.box, root);
        measure(root);
        place_children(root, corner, window.width());

        std::vector<Item> items;
        for (const auto& [box, colour] : backgrounds_) {
            Painting painting;
            painting.fill = {colour.colour, colour.alpha};
            if (has_area(box)) items.push_back(shape_of(rectangle(box), painting));
        }
        Scope inner = scope_;
        inner.extent = nullptr;
        if (std::optional<Item> text = content_.characters.empty()
                                           ? std::nullopt
                                           : draw_text(reader_, element_, inner, content_))
            items.push_back(std::move(*text));
        if (items.empty()) return std::nullopt;
        Item label = group_of(std::move(items));
        const Box ink = reach_of(label);
        if (!style.overflows.value_or(false) &&
            !(window.contains(ink.min) && window.contains(ink.max)))
            label.clips.push_back(clip_to(window));
        return label;
    }

private:
    /// HTML's text has the `color`, and nothing of what places and paints SVG's.
    Span& add_span(const XmlElement& element, const Style& style, const Span* parent) {
        Span& span = content_.spans.emplace_back(Span{&element, style, parent});
        span.style.fill = {PaintStyle::Kind::colour, style.color};
        span.style.fill_opacity = 1;
        span.style.stroke = {};
        span.style.text_anchor = style.direction == "rtl" ? "end" : "";
        span.style.dominant_baseline = span.style.alignment_baseline = {};
        if (element.name == "u") span.style.decorations |= decoration::underline;
        if (parent != nullptr) span.opacity = parent->opacity * style.opacity;
        span.metrics =
            style.sizes.em > 0 ? reader_.fonts().metrics_of(span.style) : TextEngine::Metrics{};
        return span;
    }

    static void add_character(Block& block, char32_t c, const Span& span) {
        const bool has_row = !block.children.empty() && block.children.back().is_text();
        const bool follows_space =
            !has_row || block.children.back().characters.back().value <= U' ';
        if (c == U' ' && follows_space && !span.style.keeps_spaces()) return;
        if (!has_row) block.children.push_back({block.span, block.box});
        block.children.back().characters.push_back({c, &span});
    }

    void collect(const XmlElement& element, const Span& span, const BoxStyle& box, Block& block) {
        for (const XmlElement* child : element.children) {
            reader_.charge(element, 256 * child->text().size());  // About what their outlines take.
            for (std::string_view text = child->text(); !text.empty();) {
                const char32_t c = take_utf8(text).value_or(replacement_character);
                const bool breaks = c == U'\n' && (span.style.keeps_spaces() ||
                                                   span.style.white_space == "pre-line");
                add_character(block, c < U' ' && !breaks ? U' ' : c, span);
            }
            if (child->name == "br") add_character(block, U'\n', span);
            if (child->name.empty() || child->name == "br") continue;

            const Reader::Visit visit(reader_, *child);
            Style style = reader_.cascade().compute(*child, with_html_defaults(*child, span.style),
                                                    scope_.used);
            if (span.style.decorations != 0) style.decorator = &span.style;
            if (!style.displayed) continue;
            const Span& inner = add_span(*child, style, &span);
            const BoxStyle own = box_style_of(reader_, *child, style, box, scope_.used);
            line_heights_[&inner] = own.line_height;
            if (own.display == Display::inside_a_line) {
                collect(*child, inner, own, block);
                continue;
            }
            Block nested{&inner, own};
            collect(*child, inner, own, nested);
            block.children.push_back(std::move(nested));
        }
    }

    void measure(Block& block) {
        for (Block& child : block.children)
            measure(child);
        if (!block.is_text()) return;
        std::vector<Character> shaped = block.characters;
        for (Character& c : shaped)
            if (c.value == U'\n') c.value = U' ';
        block.advances.resize(shaped.size());
        for (const PlacedGlyph& placed : shape_chunk(reader_, element_, shaped, false))
            block.advances[static_cast<std::size_t>(placed.cluster - shaped.data())] +=
                placed.glyph.advance + placed.cluster->span->style.letter_spacing;
    }

    /// Of its content, if lines wrap at `room`.
    [[nodiscard]] static double natural_width(const Block& block, double room) {
        double width = 0;
        for (const Row& row : rows_of(block, room))
            width = std::max(width, row.width);
        for (const Block& child : block.children) {
            const std::optional<Length>& stated = child.span->style.width;
            const double inner = !child.is_text() && stated && stated->fraction == 0
                                     ? stated->units
                                     : natural_width(child, room);
            width = std::max(width, inner + (child.is_text() ? 0
                                                             : child.sides() + child.box.margin[0] +
                                                                   child.box.margin[2]));
        }
        return width;
    }

    [[nodiscard]] static double content_width(const Block& block, double room, bool shrinks) {
        const BoxStyle& box = block.box;
        const double padding = box.size_has_padding ? block.sides() : 0;
        const double least = natural_width(block, 0);
        double width = room - block.sides() - box.margin[0] - box.margin[2];
        if (const std::optional<Length>& stated = block.span->style.width)
            width = stated->of(room) - padding;
        else if (shrinks)
            width = std::clamp(
                width, least,
                std::max(least, natural_width(block, std::numeric_limits<double>::infinity())));
        if (box.max_width) width = std::min(width, box.max_width->of(room) - padding);
        return std::max(width, box.display == Display::table ? least : 0);
    }

    /// Above and below the baseline, each with half of the leading.
    [[nodiscard]] Point extent_of(const Span& span) const {
        const double ascent = std::round(span.metrics.ascender);
        const double descent = std::round(-span.metrics.descender);
        const std::optional<Length>& stated = line_heights_.at(&span);
        const double height = stated ? stated->of(span.style.sizes.em) : ascent + descent;
        const double above = ascent + std::floor((height - ascent - descent) / 2);
        return {above, height - above};
    }

    /// Returns its height.
    double place_text(const Block& text, Point corner, double width) {
        double y = corner.y;
        for (const Row& row : rows_of(text, width)) {
            Point extent = extent_of(*text.span);
            for (std::size_t i = row.first; i < row.end; ++i) {
                const Point own = extent_of(*text.characters[i].span);
                extent = {std::max(extent.x, own.x), std::max(extent.y, own.y)};
            }
            Point pen{corner.x + text.box.alignment * std::max(0.0, width - row.width),
                      y + extent.x};
            std::size_t end = row.end;
            while (end > row.first && text.characters[end - 1].value == U' ')
                --end;
            for (std::size_t i = row.first; i < end; ++i) {
                Character& c = content_.characters.emplace_back(text.characters[i]);
                if (i == row.first) {
                    c.x = pen.x;
                    c.y = pen.y;
                }
                add_highlight(*c.span, *text.span, pen, text.advances[i]);
                pen.x += text.advances[i];
            }
            y += extent.x + extent.y;
        }
        return y - corner.y;
    }

    /// The background of the innermost span inside `block` that has one.
    void add_highlight(const Span& innermost, const Span& block, Point pen, double advance) {
        const Span* span = &innermost;
        while (span != &block && span->style.background_color.alpha == 0)
            span = span->parent;
        if (span == &block) return;
        const Box box{pen - Point{0, std::round(span->metrics.ascender)},
                      pen + Point{advance, std::round(-span->metrics.descender)}};
        if (span == std::exchange(highlighted_, span) &&
            backgrounds_.back().first.min.y == box.min.y &&
            backgrounds_.back().first.max.x == box.min.x)
            backgrounds_.back().first.include(box);
        else
            backgrounds_.emplace_back(box, span->style.resolve(span->style.background_color));
    }

    /// Returns their height. The margins of neighbours overlap.
    double place_children(const Block& block, Point corner, double width) {
        double y = 0;
        double margin = 0;
        for (const Block& child : block.children) {
            if (child.is_text()) {
                y += std::exchange(margin, 0);
                y += place_text(child, corner + Point{0, y}, width);
                continue;
            }
            const BoxStyle& box = child.box;
            const bool is_item = block.box.display == Display::flex;
            const double own = content_width(child, width,
                                             is_item || box.display == Display::inline_block ||
                                                 box.display == Display::table);
            const double free = width - own - child.sides() - box.margin[0] - box.margin[2];
            const double before = is_item ? block.box.across * free
                                  : box.display == Display::inline_block
                                      ? block.box.alignment * std::max(0.0, free)
                                      : 0;
            y += std::max(std::exchange(margin, box.margin[3]), box.margin[1]);
            y += place_block(child, corner + Point{before + box.margin[0], y}, own);
        }
        return y + margin;
    }

    double place_block(const Block& block, Point corner, double width) {
        const BoxStyle& box = block.box;
        const Style& style = block.span->style;
        const std::size_t background = backgrounds_.size();
        const std::size_t first_character = content_.characters.size();
        backgrounds_.emplace_back(Box{}, style.resolve(style.background_color));
        const double filled =
            place_children(block, corner + Point{box.padding[0], box.padding[1]}, width);
        const double padding = box.padding[1] + box.padding[3];
        const double height = style.height && style.height->fraction == 0
                                  ? style.height->units - (box.size_has_padding ? padding : 0)
                                  : filled;
        const double drop = box.display == Display::flex ? box.down * (height - filled) : 0;
        for (Character& c : std::span(content_.characters).subspan(first_character))
            if (c.y) *c.y += drop;
        for (auto& [area, colour] : std::span(backgrounds_).subspan(background + 1))
            area = {area.min + Point{0, drop}, area.max + Point{0, drop}};
        if (style.background_color.alpha > 0)
            backgrounds_[background].first = {
                corner, corner + Point{width + block.sides(), height + padding}};
        return height + padding;
    }

    Reader& reader_;
    const XmlElement& element_;
    const Scope& scope_;
    TextContent content_;
    std::map<const Span*, std::optional<Length>> line_heights_;
    std::vector<std::pair<Box, css::Rgba>> backgrounds_;
    const Span* highlighted_ = nullptr;
};

}  // namespace

bool is_plain_label(Reader& reader, const XmlElement& element, const Scope& scope) {
    return reader.options().text != nullptr && !reader.options().keep.text &&
           is_understood(reader, element, *scope.style, scope.used);
}

std::optional<Item> draw_label(Reader& reader, const XmlElement& element, const Scope& scope) {
    return Label(reader, element, scope).run();
}

}  // namespace cubist::svg
