// Draws a music slur from Hermite segments, and prints it as SVG.
#include <cubist/geometry.hpp>

#include <iostream>

using namespace cubist;

/// Two segments from one note to the next, level at `height` in the middle.
Path arch(Point from, Point to, double height) {
    const Point top = mix(from, to, 0.5) + Point{0, height};
    const Point level = 0.65 * (to - from);
    const Point lift{0, 2.2 * height};
    return make_path(std::array{to_cubic(Hermite<>{from, 0.3 * level + lift, top, level}),
                                to_cubic(Hermite<>{top, level, to, 0.3 * level - lift})});
}

int main() {
    // A slur is thick in the middle and pointed at the ends: out along one arch, back along
    // another.
    const Path outer = arch({0, 0}, {120, 12}, 18);
    const Path inner = reversed(arch({0, 0}, {120, 12}, 15));
    PathBuilder slur;
    for (const Path* side : {&outer, &inner})
        for (const Segment& segment : side->segments())
            slur.add(segment);

    Artwork artwork;
    artwork.shapes.push_back(normalise(slur.close().finish(), {.round = true}).path);
    artwork.stamps.emplace_back();
    std::cout << to_svg(artwork);
}
