#include "svg/drawing.hpp"
#include "svg/shapes.hpp"
#include "svg/values.hpp"

#include <cmath>
#include <numbers>

namespace cubist::svg {
namespace {

struct Vertex {
    Point point;
    std::optional<Point> in;
    std::optional<Point> out;

    /// Midway between the directions in and out.
    [[nodiscard]] double degrees() const {
        const auto angle = [](Point direction) {
            return std::atan2(direction.y, direction.x) * 180 / std::numbers::pi;
        };
        const double arriving = angle(in.value_or(out.value_or(Point{})));
        const double leaving = angle(out.value_or(in.value_or(Point{})));
        return (arriving + leaving + (std::abs(arriving - leaving) > 180 ? 360 : 0)) / 2;
    }
};

/// One for each command of the source: arcs are still whole here.
std::vector<Vertex> vertices_of(const Path& path) {
    std::vector<Vertex> vertices;
    for (const Contour contour : path.contours()) {
        const std::size_t first = vertices.size();
        vertices.push_back({contour.start(), {}, {}});
        for (const Segment& segment : contour.segments()) {
            vertices.back().out = tangent_at(segment, 0);
            vertices.push_back({end_of(segment), tangent_at(segment, 1), {}});
        }
        if (!contour.closed()) continue;
        if (!contour.has_closing_line())
            vertices.push_back({contour.start(), vertices.back().in, {}});
        vertices[first].in = vertices.back().in;
        vertices.back().out = vertices[first].out;
    }
    return vertices;
}

double marker_degrees(const XmlElement& marker, const Vertex& vertex, bool at_start) {
    const std::string_view orient = trim(marker.get("orient"));
    if (orient == "auto") return vertex.degrees();
    if (orient == "auto-start-reverse") return vertex.degrees() + (at_start ? 180 : 0);
    const std::optional<Dimension> angle = Scanner(orient).dimension();
    return angle ? angle->degrees().value_or(0) : 0;
}

void draw_marker(Reader& reader, std::string_view url, const XmlElement& user, const Scope& scope,
                 const Vertex& vertex, bool at_start, std::vector<Item>& out) {
    const XmlElement* const marker = url.empty() ? nullptr : reader.follow(url, "marker", user);
    if (marker == nullptr) return;
    const Reader::Visit visit(reader, *marker);
    Scope inside = reader.scope_inside(*marker, scope.viewport);
    inside.context = scope.style;
    const auto get = [&](std::string_view name, double fallback) {
        return length_attribute(*marker, name, *inside.style, reader.reporter())
            .value_or(Length{fallback});
    };
    const Point size = scope.viewport.point(get("markerWidth", 3), get("markerHeight", 3));
    const double scale = marker->get("markerUnits") == "userSpaceOnUse"
                             ? 1
                             : scope.viewport.other(scope.style->stroke_width);
    if (!(size.x > 0 && size.y > 0 && scale > 0)) return;

    Item item = draw_viewport(reader, *marker, inside, size);
    const Point anchor = item.transform(scope.viewport.point(get("refX", 0), get("refY", 0)));
    item.transform = Affine::translate(vertex.point) *
                     Affine::rotate_degrees(marker_degrees(*marker, vertex, at_start)) *
                     Affine::scale(scale) * Affine::translate(-anchor) * item.transform;
    item.opacity = inside.style->opacity;
    out.push_back(std::move(item));
}

}  // namespace

std::vector<Item> draw_markers(Reader& reader, const XmlElement& element, const Scope& scope,
                               const Path& path) {
    const Style& style = *scope.style;
    std::vector<Item> items;
    if (style.marker_start.empty() && style.marker_mid.empty() && style.marker_end.empty())
        return items;
    if (scope.clipping || !values::keyword(element.name, "path line polyline polygon"))
        return items;
    const std::vector<Vertex> vertices = vertices_of(path);
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        const std::string_view url = i == 0                     ? style.marker_start
                                     : i + 1 == vertices.size() ? style.marker_end
                                                                : style.marker_mid;
        draw_marker(reader, url, element, scope, vertices[i], i == 0, items);
    }
    return items;
}

}  // namespace cubist::svg
