#pragma once

#include "cubist/path/measure.hpp"
#include "cubist/svg/text_engine.hpp"
#include "svg/read/reader.hpp"

#include <deque>
#include <optional>
#include <vector>

namespace cubist::svg {

/// A `<text>` element as a list of characters, with white space collapsed and the lists of
/// positions dealt out.
struct TextContent {
    struct Span {
        const XmlElement* element;
        Style style;
        const Span* parent;
        double baseline_shift = 0;  ///< Upward, with those of the spans around it.
        double opacity = 1;
        const Span* on_path = nullptr;  ///< The `textPath` that it is, or is in.
        std::optional<PathRuler> ruler{};
        double start_offset = 0;
        std::size_t first = 0;  ///< Its characters, those of inner spans included.
        std::size_t last = 0;
        TextEngine::Metrics metrics{};    ///< Of its first font, which sets the baselines of all.
        const Span* link = nullptr;       ///< The `a` that it is, or is in.
        const Span* described = nullptr;  ///< The innermost with a title or a description.
    };

    struct Character {
        char32_t value;
        const Span* span;
        std::optional<double> x{}, y{}, dx{}, dy{}, degrees{};
    };

    TextContent() = default;
    TextContent(Reader& reader, const XmlElement& text, const Scope& scope);

    std::deque<Span> spans;
    std::vector<Character> characters;
};

}  // namespace cubist::svg
