#pragma once

#include "cubist/curve/affine.hpp"
#include "cubist/path/measure.hpp"

#include <algorithm>
#include <span>

// How shaped glyphs become a line, for SVG's text and for paragraphs alike.
namespace cubist {

/// Passes each run of glyphs that share a `cluster` to `use`.
template <class Glyph>
void for_each_cluster(std::span<Glyph> glyphs, auto use) {
    for (std::size_t first = 0, last = 1; first < glyphs.size(); first = last++) {
        while (last < glyphs.size() && glyphs[last].cluster == glyphs[first].cluster)
            ++last;
        use(glyphs.subspan(first, last - first));
    }
}

/// Letters that join get no space after them.
[[nodiscard]] constexpr double spacing_after(bool joins, double letter_spacing) {
    return joins ? 0 : letter_spacing;
}

/// From a straight line's coordinates to a path's, for a cluster whose middle is `middle` along it.
/// Beyond its ends, the path goes straight on.
[[nodiscard]] inline Affine bent_onto(const PathRuler& ruler, double middle) {
    const double reached = std::clamp(middle, 0.0, ruler.length());
    const Point tangent = ruler.tangent_at(reached);
    const Point anchor = ruler.point_at(reached);
    return Affine{tangent.x, tangent.y, -tangent.y, tangent.x, anchor.x, anchor.y} *
           Affine::translate({-reached, 0});
}

}  // namespace cubist
