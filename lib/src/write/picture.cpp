#include "cubist/write/picture.hpp"

#include "base/number.hpp"
#include "cubist/path/measure.hpp"
#include "write/xml_text.hpp"

namespace cubist {

std::string to_svg(std::span<const Path> paths) {
    Box box;
    for (const Path& path : paths)
        box.include(bounds(path));
    if (box.empty()) box.include(Point{});
    const double line = round_significant((box.larger_side() > 0 ? box.larger_side() : 1) / 200, 1);

    std::string svg(svg_opening);
    append_attribute(svg, "viewBox", box.grown(4 * line));
    svg += ">\n";
    for (const Path& path : paths) {
        svg += "<path";
        if (path.count(Verb::close) != path.count(Verb::move)) {
            svg += R"( fill="none" stroke="#000000")";
            append_attribute(svg, "stroke-width", line);
        }
        append_attribute(svg, "d", path);
        svg += "/>\n";
    }
    return svg + "</svg>\n";
}

}  // namespace cubist
