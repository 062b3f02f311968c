#include "svg/read/text.hpp"

#include "base/unicode.hpp"
#include "cubist/path/builder.hpp"
#include "svg/read/carried.hpp"
#include "svg/read/painting.hpp"
#include "svg/read/shapes.hpp"
#include "svg/read/text_content.hpp"
#include "svg/style/values.hpp"
#include "svg/tree/items.hpp"

#include <algorithm>
#include <numbers>

namespace cubist::svg {
namespace {

using Span = TextContent::Span;
using Character = TextContent::Character;

struct PlacedGlyph {
    TextEngine::Glyph glyph;
    const Character* character = nullptr;
    Point origin{};     // Of its cluster.
    double offset = 0;  // Of the glyph from there.
    double cluster_advance = 0;
    double stretch = 1;
};

/// How far below the given position the alphabetic baseline lies.
double baseline_drop(const Style& style, const TextEngine::Glyph& glyph) {
    const bool own = !style.alignment_baseline.empty() &&
                     !values::keyword(style.alignment_baseline, "auto baseline");
    const std::string_view baseline = own ? style.alignment_baseline : style.dominant_baseline;
    if (values::keyword(baseline, "middle")) return glyph.x_height / 2;
    if (values::keyword(baseline, "central")) return (glyph.ascender + glyph.descender) / 2;
    if (values::keyword(baseline, "hanging")) return 0.8 * glyph.ascender;
    if (values::keyword(baseline, "mathematical")) return glyph.ascender / 2;
    if (values::keyword(baseline, "text-before-edge before-edge text-top")) return glyph.ascender;
    return values::keyword(baseline, "text-after-edge after-edge text-bottom ideographic")
               ? glyph.descender
               : 0;
}

class TextSetter {
public:
    TextSetter(Reader& reader, const XmlElement& element, const Scope& scope)
        : reader_(reader), element_(element), scope_(scope), content_(reader, element, scope) {}

    std::optional<Item> run() {
        const std::span<const Character> all = content_.characters;
        for (std::size_t first = 0, last = 1; first < all.size(); first = last++) {
            while (last < all.size() && !all[last].x && !all[last].y &&
                   all[last].span->on_path == all[first].span->on_path)
                ++last;
            set_chunk(all.subspan(first, last - first));
        }
        return finish();
    }

private:
    std::vector<PlacedGlyph> shape(std::span<const Character> chunk, bool right_to_left) {
        const bool apart = std::any_of(chunk.begin() + 1, chunk.end(), [](const Character& c) {
            return c.dx || c.dy || c.degrees;
        });
        std::string text;
        std::vector<TextEngine::Run> runs;
        std::vector<const Character*> at_byte;
        for (const Character& c : chunk) {
            if (at_byte.empty() || at_byte.back()->span != c.span)
                runs.push_back(run_for(*c.span, apart));
            append_utf8(text, c.value);
            at_byte.resize(runs.back().end = text.size(), &c);
        }
        Warnings warnings;
        std::vector<PlacedGlyph> glyphs;
        for (TextEngine::Glyph& glyph :
             reader_.options().text->shape(text, runs, right_to_left, warnings)) {
            const Character* const character = at_byte.at(glyph.cluster);
            glyphs.push_back({std::move(glyph), character});
        }
        for (Diagnostic& warning : warnings)
            reader_.warn(element_, std::move(warning.message));
        return glyphs;
    }

    /// A chunk is shaped and anchored as one. On a path, x runs along it and y across.
    void set_chunk(std::span<const Character> chunk) {
        const Span& span = *chunk[0].span;
        const bool right_to_left = span.style.direction == "rtl";
        if (on_path_ != nullptr && on_path_ != span.on_path)
            pen_ = on_path_->ruler->point_at(pen_.x);
        if (span.on_path != std::exchange(on_path_, span.on_path) && span.on_path != nullptr)
            pen_ = {span.on_path->start_offset, 0};
        if (chunk[0].x)
            pen_.x = *chunk[0].x + (span.on_path != nullptr ? span.on_path->start_offset : 0);
        if (chunk[0].y && span.on_path == nullptr) pen_.y = *chunk[0].y;

        std::vector<PlacedGlyph> glyphs = shape(chunk, right_to_left);
        const double start = pen_.x + chunk[0].dx.value_or(0);
        for (std::size_t first = 0, last = 1; first < glyphs.size(); first = last++) {
            const Character& c = *glyphs[first].character;
            while (last < glyphs.size() && glyphs[last].character == &c)
                ++last;
            pen_ = pen_ + Point{c.dx.value_or(0), c.dy.value_or(0)};
            double advance = 0;
            for (std::size_t i = first; i < last; ++i)
                glyphs[i].offset = std::exchange(advance, advance + glyphs[i].glyph.advance);
            for (std::size_t i = first; i < last; ++i) {
                glyphs[i].origin = pen_;
                glyphs[i].cluster_advance = advance;
            }
            pen_.x += advance + c.span->style.letter_spacing +
                      (c.value == U' ' || c.value == U'\u00A0' ? c.span->style.word_spacing : 0);
        }
        fit_length(chunk, glyphs, start);
        const std::string_view anchor = span.style.text_anchor;
        const double shift = (pen_.x - start) * (anchor == "middle"                   ? 0.5
                                                 : (anchor == "end") != right_to_left ? 1
                                                                                      : 0);
        for (PlacedGlyph& placed : glyphs) {
            placed.origin.x -= shift;
            add(placed);
        }
    }

    /// Applies the `textLength` of a span that is exactly this chunk.
    void fit_length(std::span<const Character> chunk, std::vector<PlacedGlyph>& glyphs,
                    double start) {
        const auto first = static_cast<std::size_t>(chunk.data() - content_.characters.data());
        const Span* span = chunk[0].span;
        while (span != &content_.spans.front() && !span->element->find("textLength") &&
               span->first == first)
            span = span->parent;
        const std::optional<Length> wanted =
            length_attribute(*span->element, "textLength", span->style, reader_.reporter());
        if (!wanted || glyphs.empty() || !(pen_.x > start)) return;
        if (span->first != first ||
            std::min(span->last, content_.characters.size()) != first + chunk.size())
            return;
        fitted_.push_back(span);
        const double length = scope_.viewport.x(*wanted);
        const bool stretches = span->element->get("lengthAdjust") == "spacingAndGlyphs";
        for (std::size_t i = 0; i < glyphs.size() && length > 0; ++i) {
            PlacedGlyph& placed = glyphs[i];
            placed.stretch = stretches ? length / (pen_.x - start) : 1;
            const double share =
                stretches || glyphs.size() == 1
                    ? 0
                    : static_cast<double>(i) / static_cast<double>(glyphs.size() - 1);
            placed.origin.x = start + placed.stretch * (placed.origin.x - start) +
                              share * (length - (pen_.x - start));
        }
        if (length > 0) pen_.x = start + length;
    }

    void add(const PlacedGlyph& placed) {
        const Span& span = *placed.character->span;
        const TextEngine::Glyph& glyph = placed.glyph;
        Affine frame = Affine::translate(placed.origin);
        if (span.on_path != nullptr) {
            const PathRuler& ruler = *span.on_path->ruler;
            const double half = placed.stretch * placed.cluster_advance / 2;
            const double middle = placed.origin.x + half;
            if (middle < 0 || middle > ruler.length()) return;
            const Point tangent = ruler.tangent_at(middle);
            const Point point = ruler.point_at(middle);
            frame = Affine{tangent.x, tangent.y, -tangent.y, tangent.x, point.x, point.y} *
                    Affine::translate({-half, placed.origin.y});
        }
        frame = frame *
                Affine::translate({0, baseline_drop(span.style, glyph) - span.baseline_shift}) *
                Affine::rotate_degrees(placed.character->degrees.value_or(0)) *
                Affine::scale(placed.stretch, -1) * Affine::translate({placed.offset, 0});
        extent_.box.include(transformed(
            Box{{0, glyph.descender}, {std::max(0.0, glyph.advance), glyph.ascender}}, frame));
        if (!span.style.visible || glyph.outline.empty()) return;
        if (pieces_.empty() || pieces_.back().span != &span ||
            pieces_.back().colour != glyph.colour)
            pieces_.push_back({&span, glyph.colour, {}});
        pieces_.back().outline.add(transformed(glyph.outline, frame));
    }

    void warn_of_what_is_left_out() {
        for (const Span& span : content_.spans) {
            if (!span.style.text_decoration.empty() && span.style.text_decoration != "none")
                reader_.warn(*span.element,
                             "text-decoration is not drawn; keep the text as text to have it");
            if (span.element->find("textLength") &&
                std::ranges::find(fitted_, &span) == fitted_.end())
                reader_.warn(*span.element,
                             "textLength is applied only to text that is positioned as one piece",
                             "textLength");
        }
    }

    std::optional<Item> finish() {
        warn_of_what_is_left_out();
        extent_.unbounded = true;
        if (scope_.extent != nullptr) *scope_.extent = extent_;
        std::vector<Item> items;
        for (Piece& piece : pieces_) {
            Scope inner = scope_;
            inner.style = &piece.span->style;
            Shape shape{piece.outline.finish(), 0,
                        painting_of(reader_, *piece.span->element, inner, extent_)};
            shape.painting.fill_rule = FillRule::nonzero;
            if (const std::optional<Tint>& c = piece.colour; c && !scope_.clipping)
                shape.painting.fill = {Colour{c->red, c->green, c->blue}, c->alpha / 255.0};
            Item& item = items.emplace_back();
            item.content = std::move(shape);
            item.opacity = piece.span->opacity;
            item.line = piece.span->element->position.line;
            item.column = piece.span->element->position.column;
        }
        if (items.empty()) return std::nullopt;
        Item text = group_of(std::move(items));
        std::string words;  // They stay, for those who cannot see the outlines.
        for (const Character& c : content_.characters)
            append_utf8(words, c.value);
        text.labels.push_back({"aria-label", std::move(words)});
        return text;
    }

    /// Glyphs in a row that are painted alike.
    struct Piece {
        const Span* span;
        std::optional<Tint> colour;
        PathBuilder outline;
    };

    Reader& reader_;
    const XmlElement& element_;
    const Scope& scope_;
    TextContent content_;
    Point pen_;
    const Span* on_path_ = nullptr;
    std::vector<const Span*> fitted_;
    std::vector<Piece> pieces_;
    Extent extent_;
};

}  // namespace

std::optional<Item> draw_text(Reader& reader, const XmlElement& element, const Scope& scope) {
    const std::string_view mode = scope.style->writing_mode;
    const bool vertical =
        mode.starts_with("tb") || mode.starts_with("vertical") || mode.starts_with("sideways");
    if (reader.options().text == nullptr || vertical) return carry_text(reader, element, scope);
    try {
        return TextSetter(reader, element, scope).run();
    } catch (const Error& error) {
        throw error.diagnostic().location.line != 0
            ? error
            : Error(error.what(), element.position.location());
    }
}

}  // namespace cubist::svg
