#include "svg/read/text_shaping.hpp"

#include "base/unicode.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

using Span = TextContent::Span;
using Character = TextContent::Character;

/// The control characters that CSS puts around a span for `unicode-bidi`.
std::pair<std::u32string_view, std::u32string_view> controls_around(const Style& style) {
    const bool rtl = style.direction == "rtl";
    const std::string_view kind = style.unicode_bidi;
    // NOLINTBEGIN(misc-misleading-bidirectional): each opening has its closing beside it.
    if (kind == "embed") return {rtl ? U"\x202B" : U"\x202A", U"\x202C"};
    if (kind == "bidi-override") return {rtl ? U"\x202E" : U"\x202D", U"\x202C"};
    if (kind == "isolate") return {rtl ? U"\x2067" : U"\x2066", U"\x2069"};
    if (kind == "isolate-override")
        return {rtl ? U"\x2068\x202E" : U"\x2068\x202D", U"\x202C\x2069"};
    if (kind == "plaintext") return {U"\x2068", U"\x2069"};
    // NOLINTEND(misc-misleading-bidirectional)
    return {};
}

/// A chunk as the engine takes it.
class Line {
public:
    Line(Reader& reader, std::span<const Character> chunk) {
        const bool apart = std::any_of(chunk.begin() + 1, chunk.end(), [](const Character& c) {
            return c.dx || c.dy || c.degrees;
        });
        const Span* span = nullptr;
        for (const Character& c : chunk) {
            if (c.span != span) {
                runs.push_back(reader.fonts().run_for(c.span->style, apart));
                runs.back().language = language_of(*c.span->element);
                cross(std::exchange(span, c.span), c);
            }
            append_utf8(text, c.value);
            runs.back().end = text.size();
            sources.resize(text.size(), {.character = &c, .is_control = false});
        }
    }

    struct Source {
        const Character* character;
        bool is_control;
    };

    std::string text;
    std::vector<TextEngine::Run> runs;
    std::vector<Source> sources;  // Of each byte.

private:
    static std::string_view language_of(const XmlElement& innermost) {
        for (const XmlElement* element = &innermost; element != nullptr; element = element->parent)
            if (const std::string_view tag =
                    element->find("xml:lang").value_or(element->get("lang"));
                !tag.empty())
                return tag;
        return {};
    }

    static bool holds(const Span* outer, const Span* inner) {
        while (inner != nullptr && inner != outer)
            inner = inner->parent;
        return inner == outer;
    }

    /// Closes the spans that end before `next`, and opens those that start with it.
    void cross(const Span* from, const Character& next) {
        std::u32string controls;
        for (; from != nullptr && !holds(from, next.span); from = from->parent)
            controls += controls_around(from->style).second;
        const std::size_t closings = controls.size();
        for (const Span* span = next.span; span != from; span = span->parent)
            controls.insert(closings, controls_around(span->style).first);
        for (const char32_t control : controls)
            append_utf8(text, control);
        sources.resize(text.size(), {&next, true});
    }
};

}  // namespace

std::vector<PlacedGlyph> shape_chunk(Reader& reader, const XmlElement& text,
                                     std::span<const Character> chunk, bool right_to_left) {
    const Line line(reader, chunk);
    Warnings warnings;
    std::vector<PlacedGlyph> glyphs;
    for (TextEngine::Glyph& glyph :
         reader.options().text->shape(line.text, line.runs, right_to_left, warnings)) {
        const auto [character, is_control] = line.sources.at(glyph.cluster);
        if (!is_control || glyph.advance != 0 || !glyph.outline.empty())
            glyphs.push_back({std::move(glyph), character});
    }
    for (Diagnostic& warning : warnings)
        reader.warn(text, std::move(warning.message));
    return glyphs;
}

}  // namespace cubist::svg
