#include "base/number.hpp"
#include "print/page.hpp"
#include "write/xml_text.hpp"

namespace cubist {
namespace {

std::string svg_of(const Artwork& artwork, bool has_size) {
    const Page page(artwork);
    std::string svg(svg_opening);
    if (has_size) {
        append_attribute(svg, "width", page.size.x);
        append_attribute(svg, "height", page.size.y);
    }
    append_attribute(svg, "viewBox", transformed(page.ink, Affine::scale(1, -1)));
    svg += ">\n";
    if (!artwork.text.empty()) {
        append_xml_text(svg += "<title>", artwork.text);
        svg += "</title>\n";
    }
    for (const auto& [index, transform, tint] : artwork.stamps) {
        const Path& shape = artwork.shapes[index];
        if (shape.empty()) continue;
        const std::string colour = hex_colour(tint);
        svg += "<path";
        if (tint.alpha != 255)
            append_attribute(svg, "opacity", round_significant(tint.alpha / 255.0, 4));
        if (is_open(shape)) {
            svg += concat(R"( fill="none" stroke=")", colour, R"(" stroke-linejoin="round")");
            append_attribute(svg, "stroke-width", page.line_width);
        } else {
            if (colour != "#000000") append_attribute(svg, "fill", colour);
            if (artwork.fill_rule == FillRule::evenodd)
                append_attribute(svg, "fill-rule", "evenodd");
        }
        append_attribute(svg, "d", transformed(shape, Affine::scale(1, -1) * transform));
        svg += "/>\n";
    }
    svg += "</svg>\n";
    return svg;
}

}  // namespace

std::string to_svg(const Artwork& artwork) {
    return svg_of(artwork, false);
}

std::string to_sized_svg(const Artwork& artwork) {
    return svg_of(artwork, true);
}

}  // namespace cubist
