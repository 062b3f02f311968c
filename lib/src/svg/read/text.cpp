#include "svg/read/text.hpp"

#include "base/unicode.hpp"
#include "path/line_setting.hpp"
#include "picture/items.hpp"
#include "svg/read/carried.hpp"
#include "svg/read/shapes.hpp"
#include "svg/read/text_ink.hpp"
#include "svg/read/text_shaping.hpp"
#include "svg/style/values.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

using Span = TextContent::Span;
using Character = TextContent::Character;

/// How far below the given position the alphabetic baseline lies.
double baseline_drop(const Style& style, const TextEngine::Metrics& font) {
    const bool own =
        !style.alignment_baseline.empty() && !keyword(style.alignment_baseline, "auto baseline");
    const std::string_view baseline = own ? style.alignment_baseline : style.dominant_baseline;
    if (keyword(baseline, "middle")) return font.x_height / 2;
    if (keyword(baseline, "central")) return (font.ascender + font.descender) / 2;
    if (keyword(baseline, "hanging")) return 0.8 * font.ascender;
    if (keyword(baseline, "mathematical")) return font.ascender / 2;
    if (keyword(baseline, "text-before-edge before-edge text-top")) return font.ascender;
    return keyword(baseline, "text-after-edge after-edge text-bottom ideographic") ? font.descender
                                                                                   : 0;
}

/// Along the line, from the leftmost edge of any cluster to the rightmost.
Box reach_of(std::span<const PlacedGlyph> glyphs) {
    Box reach;
    for (const PlacedGlyph& placed : glyphs) {
        reach.include(placed.origin);
        reach.include(placed.origin +
                      Point{placed.stretch * (placed.cluster_advance + placed.spacing), 0});
    }
    return reach;
}

/// For the first glyph of each cluster, its characters as they are seen, from left to right.
std::vector<std::string> texts_of(std::span<const Character> chunk,
                                  std::span<const PlacedGlyph> glyphs) {
    std::vector<bool> starts_cluster(chunk.size());
    const auto index_of = [&](const PlacedGlyph& glyph) {
        return static_cast<std::size_t>(glyph.cluster - chunk.data());
    };
    for (const PlacedGlyph& glyph : glyphs)
        starts_cluster[index_of(glyph)] = true;
    std::vector<std::string> texts(glyphs.size());
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        if (i > 0 && glyphs[i].cluster == glyphs[i - 1].cluster) continue;
        std::u32string characters{glyphs[i].cluster->value};
        for (std::size_t next = index_of(glyphs[i]) + 1;
             next < chunk.size() && !starts_cluster[next]; ++next)
            characters += chunk[next].value;
        if (is_hebrew_or_arabic(characters[0])) std::ranges::reverse(characters);
        for (const char32_t c : characters)
            append_utf8(texts[i], c);
    }
    return texts;
}

class TextSetter {
public:
    TextSetter(Reader& reader, const XmlElement& element, const Scope& scope,
               const TextContent& content)
        : reader_(reader), element_(element), scope_(scope), content_(content) {}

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

        std::vector<PlacedGlyph> glyphs = shape_chunk(reader_, element_, chunk, right_to_left);
        const double start = pen_.x + chunk[0].dx.value_or(0);
        for_each_cluster(std::span(glyphs),
                         [this](std::span<PlacedGlyph> cluster) { place(cluster); });
        fit_length(chunk, glyphs, start);
        const std::string_view anchor = span.style.text_anchor;
        const double share = anchor == "middle" ? 0.5 : (anchor == "end") != right_to_left ? 1 : 0;
        const Box reach = reach_of(glyphs);
        const double shift = reach.min.x + share * reach.width() - start;
        std::vector<std::string> texts = texts_of(chunk, glyphs);
        for (std::size_t i = 0; i < glyphs.size(); ++i) {
            glyphs[i].origin.x -= shift;
            add(glyphs[i], std::move(texts[i]));
        }
    }

    void place(std::span<PlacedGlyph> cluster) {
        const Character& c = *cluster[0].cluster;
        const Style& style = c.span->style;
        pen_ = pen_ + Point{c.dx.value_or(0), c.dy.value_or(0)};
        double advance = 0;
        for (PlacedGlyph& placed : cluster)
            placed.offset = std::exchange(advance, advance + placed.glyph.advance);
        const bool parts_words = c.value == U' ' || c.value == U'\u00A0';
        const double spacing = spacing_after(cluster[0].glyph.joins, style.letter_spacing) +
                               (parts_words ? style.word_spacing : 0);
        for (PlacedGlyph& placed : cluster) {
            placed.origin = pen_;
            placed.cluster_advance = advance;
            placed.spacing = spacing;
        }
        pen_.x += advance + spacing;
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

    void add(const PlacedGlyph& placed, std::string text) {
        const Span& span = *placed.cluster->span;
        Affine frame = Affine::translate(placed.origin);
        if (span.on_path != nullptr) {
            const PathRuler& ruler = *span.on_path->ruler;
            const double middle = placed.origin.x + placed.stretch * placed.cluster_advance / 2;
            if (middle < 0 || middle > ruler.length()) return;
            frame = bent_onto(ruler, middle) * frame;
        }
        frame =
            frame *
            Affine::translate({0, baseline_drop(span.style, span.metrics) - span.baseline_shift}) *
            Affine::rotate_degrees(placed.cluster->degrees.value_or(0)) *
            Affine::scale(placed.stretch, -1);
        const Affine own = frame * Affine::translate({placed.offset, 0});
        extent_.box.include(
            transformed(Box{{0, span.metrics.descender},
                            {std::max(0.0, placed.glyph.advance), span.metrics.ascender}},
                        own));
        if (!span.style.visible) return;
        if (const double em = span.style.sizes.em; !text.empty() && em > 0)
            letters_.push_back({std::move(text), frame * Affine::scale(em),
                                (placed.cluster_advance + placed.spacing) / em});
        ink_.add_glyph(span, placed.glyph, own);
        const bool ends_cluster = placed.glyph.advance != 0 &&
                                  placed.offset + placed.glyph.advance == placed.cluster_advance;
        ink_.add_decorations(span, placed.glyph.outline, own,
                             placed.glyph.advance + (ends_cluster ? placed.spacing : 0));
    }

    void warn_of_what_is_left_out() {
        for (const Span& span : content_.spans) {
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
        std::vector<Item> items = ink_.items(reader_, scope_, extent_);
        if (items.empty()) return std::nullopt;
        Item text = group_of(std::move(items));
        std::string words;  // They stay, for those who cannot see the outlines.
        for (const Character& c : content_.characters)
            append_utf8(words, c.value);
        text.labels.push_back({"aria-label", std::move(words)});
        text.letters = std::make_shared<const std::vector<Letters>>(std::move(letters_));
        return text;
    }

    Reader& reader_;
    const XmlElement& element_;
    const Scope& scope_;
    const TextContent& content_;
    Point pen_;
    const Span* on_path_ = nullptr;
    std::vector<const Span*> fitted_;
    TextInk ink_;
    std::vector<Letters> letters_;
    Extent extent_;
};

}  // namespace

std::optional<Item> draw_text(Reader& reader, const XmlElement& element, const Scope& scope,
                              const TextContent& content) {
    return TextSetter(reader, element, scope, content).run();
}

std::optional<Item> draw_text(Reader& reader, const XmlElement& element, const Scope& scope) {
    const std::string_view mode = scope.style->writing_mode;
    const bool vertical =
        mode.starts_with("tb") || mode.starts_with("vertical") || mode.starts_with("sideways");
    if (reader.options().text == nullptr || reader.options().keep.text || vertical)
        return carry_text(reader, element, scope);
    try {
        return draw_text(reader, element, scope, TextContent(reader, element, scope));
    } catch (const Error& error) {
        throw error.diagnostic().location.line != 0
            ? error
            : Error(error.what(), element.position.location());
    }
}

}  // namespace cubist::svg
