#include "base/number.hpp"
#include "cubist/curve/length.hpp"
#include "cubist/inspect/inspection.hpp"
#include "cubist/normalise/distance.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/write/figure.hpp"

#include <algorithm>

namespace cubist {
namespace {

constexpr std::string_view ink = "#1f2328";
constexpr std::string_view faint = "#8c959f";
constexpr std::string_view smooth = "#1a7f37";
constexpr std::string_view corner = "#0969da";
constexpr std::string_view fault = "#cf222e";
constexpr std::string_view before = "#e16f24";
constexpr std::string_view curvature_ink = "#a475f9";
constexpr std::string_view zone_ink = "#d4a72c";
constexpr std::string_view stem_ink = "#1b9aaa";

void draw_comb(Figure& figure, const Path& path, double size) {
    PathBuilder teeth;
    for (const Segment& segment : path.segments()) {
        const int count = std::holds_alternative<Line>(segment)
                              ? 0
                              : 1 + static_cast<int>(std::min(40.0, 90 * length(segment) / size));
        for (int i = 0; i < count; ++i) {
            const double t = (i + 0.5) / count;
            // By the square root, so that a tight corner does not dwarf the rest.
            const double bend = size * curvature_at(segment, t);
            const double height =
                std::copysign(std::min(0.1, 0.025 * std::sqrt(std::abs(bend))), bend) * size;
            if (std::isfinite(bend))
                teeth.add(Line{point_at(segment, t),
                               point_at(segment, t) - height * normal_at(segment, t)});
        }
    }
    figure.draw(teeth.finish(), {curvature_ink, 0.6});
}

void draw_handles(Figure& figure, const Segment& segment) {
    std::visit(
        [&]<class AnyCurve>(const AnyCurve& curve) {
            if constexpr (std::is_same_v<AnyCurve, Quadratic> || std::is_same_v<AnyCurve, Cubic>) {
                const std::span points = curve.points();
                figure.draw(points.first(2), {faint, 0.8});
                figure.draw(points.last(2), {faint, 0.8});
                for (const Point handle : points.subspan(1, points.size() - 2))
                    figure.mark(handle, Figure::Mark::ring, faint);
            }
        },
        segment);
}

void draw_nodes(Figure& figure, const Path& path, Point offset) {
    for (const Segment& segment : path.segments())
        draw_handles(figure, segment);
    for (const Contour contour : path.contours()) {
        const std::vector<NodeType> types = node_types(contour);
        std::size_t i = 0;
        for (const Segment& segment : contour.segments()) {
            const Point node = start_of(segment);
            if (i == 0) figure.mark(node, Figure::Mark::arrow, ink, tangent_at(segment, 0));
            const NodeType type = types[i++];
            figure.mark(node,
                        type == NodeType::corner   ? Figure::Mark::square
                        : type == NodeType::smooth ? Figure::Mark::disc
                                                   : Figure::Mark::diamond,
                        type == NodeType::corner ? corner : smooth, {},
                        concat((node - offset).x, ", ", (node - offset).y));
        }
        if (!contour.closed()) figure.mark(contour.points().back(), Figure::Mark::square, corner);
    }
}

void draw_metrics(Figure& figure, const FontMetrics& metrics, const Glyph& glyph, Point origin) {
    const Box ink_box = bounds(glyph.outline);
    const double top = std::max(ink_box.max.y, std::min(metrics.ascender, metrics.units_per_em));
    const double bottom =
        std::min(ink_box.min.y, std::max(metrics.descender, -metrics.units_per_em / 4));
    const auto line = [&](Point from, Point to, bool dashed) {
        figure.draw(std::array{origin + from, origin + to}, {faint, 0.7, dashed});
    };
    for (const double y : {metrics.descender, 0.0, metrics.ascender})
        if (bottom <= y && y <= top) line({0, y}, {glyph.advance, y}, y != 0);
    for (const double x : {0.0, glyph.advance})
        line({x, bottom}, {x, top}, true);
    figure.label(origin + Point{0, top}, glyph.name, faint);
}

void draw_hints(Figure& figure, const Specimen& specimen, Point origin) {
    Box reach = bounds(specimen.glyph.outline);
    reach.include(Box{{0, 0}, {specimen.glyph.advance, 0}});
    for (const auto& [kind, from, to] : specimen.hints) {
        const Box band = kind == HintBand::Kind::vertical_stem
                             ? Box{{from, reach.min.y}, {to, reach.max.y}}
                             : Box{{reach.min.x, from}, {reach.max.x, to}};
        PathBuilder rectangle;
        rectangle.move_to(band.min)
            .line_to({band.max.x, band.min.y})
            .line_to(band.max)
            .line_to({band.min.x, band.max.y});
        const bool is_zone = kind == HintBand::Kind::zone;
        figure.draw(
            transformed(rectangle.close().finish(), Affine::translate(origin)),
            {is_zone ? zone_ink : stem_ink, from == to ? 1.5 : 0.4, false, is_zone ? 0.3 : 0.12});
    }
}

void draw_specimen(Figure& figure, const Specimen& specimen, Point origin,
                   std::optional<double> comb_size) {
    const Affine place = Affine::translate(origin);
    const Path outline = transformed(specimen.glyph.outline, place);
    draw_hints(figure, specimen, origin);
    if (specimen.source) figure.draw(transformed(*specimen.source, place), {"#ffd8b5", 5});
    if (comb_size) draw_comb(figure, outline, *comb_size);
    figure.draw(outline, {ink, 1.2, false, outline.count(Verb::close) != 0 ? 0.06 : 0});
    draw_nodes(figure, outline, origin);

    const std::string name = specimen.glyph.name.empty() ? "" : specimen.glyph.name + ": ";
    if (specimen.source) {
        const Distance worst = hausdorff_distance(*specimen.source, specimen.glyph.outline);
        if (std::isfinite(worst.lower) && worst.lower > 0) {
            figure.mark(origin + worst.worst, Figure::Mark::halo, before);
            figure.label(origin + worst.worst, concat(" ", round_significant(worst.lower, 2)),
                         before);
        }
        figure.caption(concat(name, specimen.source->segments().to_vector().size(), " segments to ",
                              outline.segments().to_vector().size(), ", error bound ",
                              round_significant(specimen.glyph.error_bound, 3)),
                       before);
    }
    for (const Finding& finding : specimen.findings) {
        if (!finding.location.empty()) continue;  // It is not in this outline.
        figure.mark(origin + finding.point, Figure::Mark::halo, fault, {}, finding.message);
        figure.label(origin + finding.point, concat(" ", finding.name()), fault);
    }
}

}  // namespace

std::vector<NodeType> node_types(const Contour& contour) {
    constexpr double slack = 0.026;
    const std::vector<Segment> segments = contour.segments().to_vector();
    std::vector<NodeType> types(segments.size(), NodeType::corner);
    for (std::size_t i = contour.closed() ? 0 : 1; i < segments.size(); ++i) {
        const Segment& previous = segments[(i + segments.size() - 1) % segments.size()];
        const bool curves =
            !std::holds_alternative<Line>(previous) && !std::holds_alternative<Line>(segments[i]);
        if (continuity(previous, segments[i], slack).g1)
            types[i] = curves && continuity(previous, segments[i]).c1 ? NodeType::symmetric
                                                                      : NodeType::smooth;
    }
    return types;
}

std::string to_picture(const Inspection& inspection, bool comb) {
    Figure figure(inspection.metrics.has_value());
    Box all;
    for (const Specimen& specimen : inspection.specimens)
        all.include(bounds(specimen.glyph.outline));
    const double size = inspection.metrics ? inspection.metrics->units_per_em : all.larger_side();
    constexpr double pixels_an_em = 560;
    Point origin;
    Box page = all;
    for (const Specimen& specimen : inspection.specimens) {
        if (inspection.metrics) draw_metrics(figure, *inspection.metrics, specimen.glyph, origin);
        draw_specimen(figure, specimen, origin,
                      comb && size > 0 ? std::optional(size) : std::nullopt);
        if (!inspection.metrics) continue;
        page.include(
            Box{origin + Point{0, -0.2 * size}, origin + Point{specimen.glyph.advance, size}});
        origin.x += std::max(specimen.glyph.advance, 0.3 * size);
        if (origin.x > 3 * size) origin = {0, origin.y - 1.5 * size};
    }
    return figure.to_svg(inspection.metrics && size > 0 ? pixels_an_em * page.larger_side() / size
                                                        : 720);
}

}  // namespace cubist
