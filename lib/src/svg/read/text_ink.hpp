#pragma once

#include "cubist/path/builder.hpp"
#include "svg/read/text_content.hpp"

namespace cubist::svg {

/// Collects the glyphs and decorations of one text, and makes painted items of them.
class TextInk {
public:
    /// `frame` leads from the glyph's own coordinates, with y up, to the text's.
    void add_glyph(const TextContent::Span& span, const TextEngine::Glyph& glyph,
                   const Affine& frame);
    /// The lines of `text-decoration` along a glyph's advance.
    void add_decorations(const TextContent::Span& span, const Path& glyph, const Affine& frame,
                         double advance);

    [[nodiscard]] std::vector<Item> items(Reader& reader, const Scope& scope, const Extent& extent);

private:
    /// Glyphs in a row that are painted alike, or one line along them.
    struct Piece {
        const TextContent::Span* span;
        std::optional<Tint> colour{};
        PathBuilder outline{};
        bool is_rule = false;
        std::optional<Item> picture{};  // Of one colour glyph.
    };
    struct Rule {
        const TextContent::Span* span;
        unsigned line;
        Affine frame;
        Box box;
        std::vector<std::pair<double, double>> gaps{};  // In x, where glyphs cross it.
    };

    void add_rule(Rule rule);
    [[nodiscard]] static Path outline_of(Rule rule);

    std::vector<Piece> pieces_;
    std::vector<Rule> rules_;
};

}  // namespace cubist::svg
