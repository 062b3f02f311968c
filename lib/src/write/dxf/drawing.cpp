#include "write/dxf/drawing.hpp"

#include "base/text.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/write/picture.hpp"
#include "normalise/budget.hpp"
#include "normalise/fit/bulge.hpp"
#include "picture/items.hpp"
#include "picture/page.hpp"
#include "write/xml_text.hpp"

#include <map>
#include <numbers>
#include <set>

namespace cubist::dxf {
namespace {

using namespace picture;

bool has_only_lines_and_arcs(const Path& path) {
    for (const Segment& segment : path.segments()) {
        const auto* const arc = std::get_if<Arc>(&segment);
        if (arc != nullptr ? !arc->is_circular() || arc->sweep > 2 * largest_bulge
                           : !std::holds_alternative<Line>(segment))
            return false;
    }
    return true;
}

/// Its first half, if it is two half turns the same way round.
const Arc* half_of_circle(std::span<const Segment> segments) {
    constexpr double noise = 1e-9;
    if (segments.size() != 2) return nullptr;
    const auto* const first = std::get_if<Arc>(&segments.front());
    const auto* const second = std::get_if<Arc>(&segments.back());
    const bool is_circle = first != nullptr && second != nullptr && first->start == second->end &&
                           std::abs(first->sweep - std::numbers::pi) < noise &&
                           std::abs(bulge_of(*first) - bulge_of(*second)) < noise;
    return is_circle ? first : nullptr;
}

class DrawingWriter {
public:
    DrawingWriter(const Picture& picture, Unit unit, Warnings* warnings)
        : file_(picture.file), warnings_(warnings), contents_{unit} {}

    void add(const Outline& outline, const Affine& map) {
        const Painting& painting = outline.painting;
        const bool is_stroked = is_visible(painting.stroke);
        const Paint& paint = is_stroked ? painting.stroke : painting.fill;
        const auto* const own = std::get_if<Colour>(&paint.source);
        if (own == nullptr)
            warn("DXF has no gradients or patterns, so such a shape counts as black");
        if (is_stroked && !painting.stroke_style.dashes.empty())
            warn("a dashed line becomes a whole one; `outline_strokes` keeps the dashes");
        const Colour colour = own != nullptr ? Colour{own->red, own->green, own->blue} : Colour{};
        const std::size_t layer = layer_for(outline.layer, colour);

        const Path path = as_arcs(transformed(outline.path, map));
        contents_.extent.include(bounds(path));
        for (const Contour contour : path.contours()) {
            const std::vector<Segment> segments = contour.segments().to_vector();
            if (segments.empty()) continue;
            const Arc* const half = half_of_circle(segments);
            begin(half != nullptr ? "CIRCLE" : "LWPOLYLINE", contents_.layers[layer], colour);
            half != nullptr ? add_circle(*half)
                            : add_polyline(segments, contour.closed() || !is_stroked);
        }
    }

    void warn(const std::string& message) {
        if (warnings_ != nullptr && said_.insert(message).second)
            warnings_->push_back({message, {file_}});
    }

    [[nodiscard]] std::string finish() const { return file_of(contents_); }

private:
    static constexpr int subclass = 100;
    static constexpr int point = 10;

    Path as_arcs(Path path) {
        if (has_only_lines_and_arcs(path)) return path;
        warn("some curves were not lines and circular arcs on the page. They become such here, "
             "within a "
             "further 1/40,000 of their size");
        const double tolerance = rounding_share * default_tolerance(bounds(path));
        return normalise(std::move(path), {.tolerance = tolerance, .to = Target::arcs}).path;
    }

    std::size_t layer_for(const std::string& kept, const Colour& colour) {
        const std::string wanted = kept.empty() ? "Colour " + colour_text(colour).substr(1) : kept;
        const auto [entry, is_new] = layers_.try_emplace(wanted, contents_.layers.size());
        if (!is_new) return entry->second;
        const std::string stem = layer_name_for(wanted);
        std::string name = stem;
        for (int number = 2; !names_.insert(to_lower(name)).second; ++number)
            name = concat(stem, " ", number);
        contents_.layers.push_back({name, colour});
        return entry->second;
    }

    void begin(std::string_view type, const Layer& layer, const Colour& colour) {
        constexpr int layer_name = 8;
        contents_.entities.begin_entity(type, contents_.entity_count++).add(layer_name, layer.name);
        if (colour != layer.colour) contents_.entities.add(colour);
    }

    void add_circle(const Arc& half) {
        constexpr int z = 30;
        constexpr int radius = 40;
        contents_.entities.add(subclass, "AcDbCircle")
            .add(point, 0.5 * (half.start + half.end))
            .add(z, 0);
        contents_.entities.add(radius, distance(half.start, half.end) / 2);
    }

    void add_polyline(std::span<const Segment> segments, bool is_closed) {
        constexpr int vertex_count = 90;
        constexpr int flags = 70;
        constexpr int tangent_of_quarter_sweep = 42;
        const Point end = end_of(segments.back());
        const bool has_last =
            !is_closed || end != start_of(segments.front()) || segments.size() == 1;
        Groups& out = contents_.entities.add(subclass, "AcDbPolyline");
        out.add(vertex_count, std::to_string(segments.size() + (has_last ? 1 : 0)))
            .add(flags, is_closed ? 1 : 0);
        for (const Segment& segment : segments) {
            out.add(point, start_of(segment));
            if (const auto* const arc = std::get_if<Arc>(&segment))
                out.add(tangent_of_quarter_sweep, -std::tan(bulge_of(*arc) / 2));
        }
        if (has_last) out.add(point, end);
    }

    const std::string& file_;
    Warnings* warnings_;
    Contents contents_;
    std::map<std::string, std::size_t> layers_;
    std::set<std::string> names_{"0"};  // In lower case.
    std::set<std::string> said_;
};

}  // namespace

std::string drawing_of(const Picture& picture, const Affine& map, Unit unit, Warnings* warnings) {
    DrawingWriter writer(picture, unit, warnings);
    if (picture.root.transform != Affine{}) writer.warn("the transform on the root is not applied");
    for (const Outline& outline : painted_outlines(picture, warnings))
        writer.add(outline, map);
    return writer.finish();
}

}  // namespace cubist::dxf

namespace cubist::picture {

std::string to_dxf(const Picture& picture, Warnings* warnings) {
    if (const std::optional<Point> size = physical_size(picture))
        return dxf::drawing_of(picture,
                               Affine::translate({0, size->y}) *
                                   Affine::scale(millimetres_a_pixel, -millimetres_a_pixel) *
                                   canvas_to_page(picture),
                               dxf::Unit::millimetres, warnings);
    const Point corner =
        picture.canvas.empty() ? Point{} : Point{picture.canvas.min.x, picture.canvas.max.y};
    return dxf::drawing_of(picture, Affine::scale(1, -1) * Affine::translate(-corner),
                           dxf::Unit::none, warnings);
}

}  // namespace cubist::picture
