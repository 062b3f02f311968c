#include "base/text.hpp"
#include "print/page.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {

std::string to_eps(const Artwork& artwork, Warnings* warnings) {
    const Page page(artwork);
    std::string eps = concat(
        "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 ",
        operands({std::ceil(page.size.x), std::ceil(page.size.y)}), "\n%%HiResBoundingBox: 0 0 ",
        operands({page.size.x, page.size.y}),
        "\n%%LanguageLevel: 2\n%%Creator: Cubist\n%%EndComments\n"
        "save 16 dict begin\n/m /moveto load def /l /lineto load def /c /curveto load def\n"
        "/h /closepath load def /f /fill load def /f* /eofill load def /S /stroke load def\n");
    // A procedure holds 65,535 objects at most, so a longer shape is written out where it is used.
    constexpr std::size_t most_points = 16'000;
    const auto is_stored = [&](std::size_t i) {
        return artwork.shapes[i].points().size() <= most_points;
    };
    for (std::size_t i = 0; i < artwork.shapes.size(); ++i)
        if (!artwork.shapes[i].empty() && is_stored(i))
            eps += concat("/G", i, " {\n", paint_operators(artwork.shapes[i], artwork.fill_rule),
                          "} def\n");

    eps += concat("[", operands(page.to_points), "] concat ", operands({page.line_width}),
                  "setlinewidth 1 setlinejoin newpath\n");
    for (const auto& [shape, transform, colour] : artwork.stamps) {
        if (artwork.shapes[shape].empty()) continue;
        eps += concat("gsave ", colour == Tint{} ? "0 setgray" : operands(colour) + "setrgbcolor",
                      " [", operands(transform), "] concat ",
                      is_stored(shape) ? concat("G", shape, " ")
                                       : paint_operators(artwork.shapes[shape], artwork.fill_rule),
                      "grestore\n");
    }
    if (warnings != nullptr && std::ranges::any_of(artwork.stamps, [](const Artwork::Stamp& stamp) {
            return stamp.colour.alpha != 255;
        }))
        warnings->push_back({"EPS has no opacity, so translucent colours are opaque"});
    eps += "end restore showpage\n%%EOF\n";
    return eps;
}

}  // namespace cubist
