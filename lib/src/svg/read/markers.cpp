#include "svg/read/markers.hpp"

#include "svg/read/effects.hpp"
#include "svg/read/shapes.hpp"
#include "svg/read/structure.hpp"
#include "svg/style/values.hpp"

#include <cmath>
#include <numbers>

namespace cubist::svg {
namespace {

struct Vertex {
    Point point;
    std::optional<Point> in{};
    std::optional<Point> out{};

    /// Midway between the directions in and out.
    [[nodiscard]] double degrees() const {
        const auto angle = [](Point direction) {
            return std::atan2(direction.y + 0.0, direction.x) * 180 / std::numbers::pi;
        };
        const double arriving = angle(in.value_or(out.value_or(Point{})));
        const double leaving = angle(out.value_or(in.value_or(Point{})));
        return (arriving + leaving +
                (leaving - arriving >= 180 || arriving - leaving > 180 ? 360 : 0)) /
               2;
    }
};

/// One for each command of the source: arcs are still whole here.
std::vector<Vertex> vertices_of(const Path& path) {
    std::vector<Vertex> vertices;
    bool after_close = false;
    for (const Contour contour : path.contours()) {
        // Drawing on after a close needs no move, and makes no vertex.
        if (!after_close || vertices.back().point != contour.start())
            vertices.push_back({contour.start()});
        const std::size_t first = vertices.size() - 1;
        for (const Segment& segment : contour.segments()) {
            vertices.back().out = tangent_at(segment, 0);
            vertices.push_back({end_of(segment), tangent_at(segment, 1)});
        }
        after_close = contour.closed();
        if (!after_close) continue;
        if (!contour.has_closing_line()) {  // A close without length points the way the contour
                                            // starts.
            vertices.back().out = vertices[first].out;
            vertices.push_back({contour.start(), vertices[first].out});
        }
        if (!vertices[first].in) vertices[first].in = vertices.back().in;
        vertices.back().out = vertices[first].out;
    }
    return vertices;
}

/// Whether the path data has a move that another move, or nothing, follows.
bool has_lone_move(const XmlElement& element) {
    std::size_t numbers = 3;  // Since the last move; more than two means that it drew.
    for (Scanner in(element.get("d")); !in.at_end(); in.skip_separator()) {
        if (in.number()) {
            ++numbers;
            continue;
        }
        const bool move = to_lower(in.peek()) == 'm';
        if (move && numbers <= 2) return true;
        numbers = move ? 0 : 3;
        in.advance();
    }
    return numbers <= 2;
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
    if (add_effects(reader, item, *marker, inside, {Box{{}, size}, false, {}, false}))
        out.push_back(std::move(item));
}

}  // namespace

std::vector<Item> draw_markers(Reader& reader, const XmlElement& element, const Scope& scope,
                               const Path& path) {
    const Style& style = *scope.style;
    std::vector<Item> items;
    if (style.marker_start.empty() && style.marker_mid.empty() && style.marker_end.empty())
        return items;
    if (scope.clipping || !keyword(element.name, "path line polyline polygon")) return items;
    if (style.non_scaling_stroke)
        reader.warn(element, "markers on a non-scaling stroke are scaled with the path");
    if (has_lone_move(element)) reader.warn(element, "a move that draws nothing gets no marker");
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
