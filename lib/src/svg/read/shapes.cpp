#include "svg/read/shapes.hpp"

#include "cubist/path/builder.hpp"
#include "cubist/syntax/path_data.hpp"

#include <numbers>

namespace cubist::svg {
namespace {

/// A quarter of an ellipse along the axes, inside the corner at `corner`.
void round_corner(PathBuilder& out, Point corner, Point to) {
    const Point from = out.position();
    out.add(Arc{from, to, corner - to, corner - from, std::numbers::pi / 2});
}

/// With radii of half the size, this is an ellipse. It starts on the side `first_side`: 0 is the
/// top, 1 the right.
Path rounded_rectangle(const Box& box, Point radii, std::size_t first_side) {
    const std::array<Point, 4> corners{box.min, Point{box.max.x, box.min.y}, box.max,
                                       Point{box.min.x, box.max.y}};
    const std::array<Point, 4> steps{Point{radii.x, 0}, Point{0, radii.y}, Point{-radii.x, 0},
                                     Point{0, -radii.y}};
    const auto side_start = [&](std::size_t side) { return corners[side % 4] + steps[side % 4]; };
    PathBuilder out;
    constexpr std::size_t points_of_ellipse = 5;
    out.reserve(points_of_ellipse);
    out.move_to(side_start(first_side));
    for (std::size_t side = first_side; side < first_side + 4; ++side) {
        const Point corner = corners[(side + 1) % 4];
        const bool has_side = side % 2 == 0 ? 2 * radii.x < box.width() * (1 - 1e-12)
                                            : 2 * radii.y < box.height() * (1 - 1e-12);
        if (has_side) out.line_to(corner - steps[side % 4]);
        round_corner(out, corner, side_start(side + 1));
    }
    return out.close().finish();
}

/// A missing radius takes the other's value.
Point radii_of(const Style& style, const Viewport& viewport) {
    const double x = viewport.x(style.rx.value_or(Length{}));
    const double y = viewport.y(style.ry.value_or(Length{}));
    return {style.rx ? x : y, style.ry ? y : x};
}

Path rect(const Style& style, const Viewport& viewport) {
    const Point corner = viewport.point(style.x, style.y);
    const Point size =
        viewport.point(style.width.value_or(Length{}), style.height.value_or(Length{}));
    if (!(size.x > 0 && size.y > 0)) return {};
    const Point radii = radii_of(style, viewport);
    const Box box{corner, corner + size};
    if (!(radii.x > 0 && radii.y > 0)) return rectangle(box);
    return rounded_rectangle(box, {std::min(radii.x, size.x / 2), std::min(radii.y, size.y / 2)},
                             0);
}

Path ellipse(Point centre, Point radii) {
    return radii.x > 0 && radii.y > 0
               ? rounded_rectangle({centre - radii, centre + radii}, radii, 1)
               : Path{};
}

Path polyline(const XmlElement& element, Reporter& reporter) {
    const std::string_view points = element.get("points");
    PathBuilder out;
    Scanner in(points);
    for (bool first = true; !in.at_end(); first = false) {
        const std::optional<double> x = in.number_in_list();
        const std::optional<double> y = x ? in.number_in_list() : std::nullopt;
        if (!y) {
            reporter.warn(
                element,
                concat("in the points: ", in.expected("a number").message, "; the rest is ignored"),
                "points", points.size() - in.rest().size());
            break;
        }
        first ? out.move_to({*x, *y}) : out.line_to({*x, *y});
    }
    if (element.name == "polygon" && out.size() != 0) out.close();
    return out.finish();
}

Path path(const XmlElement& element, const Style& style, Reporter& reporter) {
    const std::string_view data = style.d.value_or(element.get("d"));
    if (trim(data) == "none") return {};
    PathPrefix prefix = read_path_data_prefix(data);
    if (prefix.error) {
        // XML has made the attribute one line, so the column is an index into it.
        reporter.warn(element,
                      concat("in the path data: ", prefix.error->message, "; the rest is ignored"),
                      style.d ? "" : "d", prefix.error->location.column - 1);
    }
    return std::move(prefix.path);
}

}  // namespace

std::optional<Length> length_attribute(const XmlElement& element, std::string_view name,
                                       const Style& style, Reporter& reporter) {
    const std::optional<std::string_view> text = element.find(name);
    if (!text) return std::nullopt;
    const std::optional<Length> length = parse_length(*text, style.sizes);
    if (!length)
        reporter.warn(element,
                      concat(quote(*text), " is not a valid length for ", name, ", and is ignored"),
                      name);
    return length;
}

Path outline_of(const XmlElement& element, const Style& style, const Viewport& viewport,
                Reporter& reporter) {
    if (element.name == "path") return path(element, style, reporter);
    if (element.name == "rect") return rect(style, viewport);
    if (element.name == "ellipse")
        return ellipse(viewport.point(style.cx, style.cy), radii_of(style, viewport));
    if (element.name == "circle") {
        const double radius = viewport.other(style.r.value_or(Length{}));
        return ellipse(viewport.point(style.cx, style.cy), {radius, radius});
    }
    if (element.name == "line") {
        const auto get = [&](std::string_view name) {
            return length_attribute(element, name, style, reporter).value_or(Length{});
        };
        return PathBuilder()
            .move_to(viewport.point(get("x1"), get("y1")))
            .line_to(viewport.point(get("x2"), get("y2")))
            .finish();
    }
    return polyline(element, reporter);
}

}  // namespace cubist::svg
