#pragma once

#include "svg/read/reader.hpp"

namespace cubist::svg {

/// What HTML's boxes have beside the style that SVG knows.
struct BoxStyle {
    enum class Display { inside_a_line, block, inline_block, table, flex };

    /// Left, top, right and bottom.
    using Sides = std::array<double, 4>;

    Display display = Display::inside_a_line;
    Sides margin{};
    Sides padding{};
    std::optional<Length> max_width{};
    bool size_has_padding = false;
    // For the one item of a flex box: how much of the free space comes before it.
    double across = 0;
    double down = 0;

    // These are inherited.
    double alignment = 0;  ///< The share of a line's free space that comes before it.
    /// Its fraction is of each element's own font size. Nothing for the font's own height.
    std::optional<Length> line_height{};

    bool is_understood = true;
};

/// The style that an element of HTML inherits, with what browsers give that kind of element.
[[nodiscard]] Style with_html_defaults(const XmlElement& element, Style inherited);
[[nodiscard]] BoxStyle box_style_of(Reader& reader, const XmlElement& element, const Style& style,
                                    const BoxStyle& parent, const XmlElement* used);

}  // namespace cubist::svg
