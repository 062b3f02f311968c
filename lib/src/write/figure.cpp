#include "cubist/write/figure.hpp"

#include "base/text.hpp"
#include "cubist/normalise/normalise.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "write/xml_text.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace cubist {
namespace {

constexpr double margin = 36;
constexpr double line_height = 18;
constexpr double letter_width = 7;

double tidy(double pixels) {
    return std::round(100 * pixels) / 100;
}

std::string text_element(Point at, const std::string& attributes, std::string_view content) {
    std::string svg = "<text";
    append_attribute(svg, "x", tidy(at.x));
    append_attribute(svg, "y", tidy(at.y));
    svg += attributes + '>';
    append_xml_text(svg, content);
    return svg + "</text>\n";
}

std::string filled(std::string_view colour) {
    std::string attributes;
    append_attribute(attributes, "fill", colour);
    return attributes;
}

}  // namespace

void Figure::draw(const Path& path, const Ink& ink) {
    if (path.empty()) return;
    Layer layer{path, {}, {}, filled(ink.fill_opacity > 0 ? ink.colour : "none"), {}};
    if (ink.fill_opacity > 0) append_attribute(layer.attributes, "fill-opacity", ink.fill_opacity);
    if (ink.width > 0) {
        append_attribute(layer.attributes, "stroke", ink.colour);
        append_attribute(layer.attributes, "stroke-width", ink.width);
    }
    if (ink.dashed) append_attribute(layer.attributes, "stroke-dasharray", "5 4");
    box_.include(bounds(path));
    layers_.push_back(std::move(layer));
}

void Figure::draw(std::span<const Point> polyline, const Ink& ink) {
    PathBuilder builder;
    for (std::size_t i = 1; i < polyline.size(); ++i)
        builder.add(Line{polyline[i - 1], polyline[i]});
    draw(builder.finish(), ink);
}

void Figure::mark(Point point, Mark mark, std::string_view colour, Point direction,
                  std::string_view title) {
    constexpr std::array shapes{"M4 0A4 4 0 0 1-4 0A4 4 0 0 1 4 0Z",
                                "M2.8 0A2.8 2.8 0 0 1-2.8 0A2.8 2.8 0 0 1 2.8 0Z",
                                "M-3.5-3.5H3.5V3.5H-3.5Z",
                                "M5 0L0 5L-5 0L0-5Z",
                                "M17 0L7 4.5V-4.5Z",
                                "M11 0A11 11 0 0 1-11 0A11 11 0 0 1 11 0Z"};
    Layer layer{
        {}, point, direction, filled(mark == Mark::ring ? "#ffffff" : colour), std::string(title)};
    if (mark == Mark::halo) append_attribute(layer.attributes, "fill-opacity", 0.15);
    if (mark == Mark::ring || mark == Mark::halo)
        append_attribute(layer.attributes, "stroke", colour);
    append_attribute(layer.attributes, "d", shapes[static_cast<std::size_t>(mark)]);
    box_.include(point);
    layers_.push_back(std::move(layer));
}

void Figure::label(Point point, std::string_view text, std::string_view colour) {
    box_.include(point);
    layers_.push_back({{}, point, {}, filled(colour), std::string(text), true});
}

void Figure::caption(std::string_view text, std::string_view colour) {
    captions_.push_back({{}, {}, {}, filled(colour), std::string(text), true});
}

std::string Figure::to_svg(double size) const {
    const Box box = box_.empty() ? Box{{}, {}} : box_;
    const double scale = box.larger_side() > 0 ? size / box.larger_side() : 1;
    const Affine view = Affine::translate({margin, margin}) *
                        Affine::scale(scale, y_up_ ? -scale : scale) *
                        Affine::translate({-box.min.x, y_up_ ? -box.max.y : -box.min.y});
    Point page{scale * box.width() + 2 * margin, scale * box.height() + 2 * margin};
    const auto make_room = [&](double left, const Layer& text) {
        page.x =
            std::max(page.x, left + letter_width * static_cast<double>(text.content.size()) + 8);
    };

    std::string body;
    for (const Layer& layer : layers_) {
        const Point at = view(layer.point);
        if (layer.is_label) {
            body += text_element(at + Point{8, -7}, layer.attributes, layer.content);
            make_room(at.x + 8, layer);
            continue;
        }
        body += "<path" + layer.attributes;
        if (layer.path.empty()) {
            const Point way = view.linear(layer.direction);
            const double degrees = tidy(std::atan2(way.y, way.x) * 180 / std::numbers::pi);
            append_attribute(
                body, "transform",
                concat("translate(", tidy(at.x), " ", tidy(at.y), ")",
                       layer.direction != Point{} ? concat("rotate(", degrees, ")") : ""));
        } else {
            append_attribute(
                body, "d",
                normalise(layer.path, {.tolerance = 0.1, .transform = view, .round = true}).path);
        }
        body += layer.content.empty() ? "/>\n" : "><title>";
        append_xml_text(body, layer.content);
        if (!layer.content.empty()) body += "</title></path>\n";
    }
    for (const Layer& line : captions_) {
        body += text_element({margin, page.y + 4}, line.attributes, line.content);
        make_room(margin, line);
        page.y += line_height;
    }

    std::string svg(svg_opening);
    page = {std::ceil(page.x), std::ceil(page.y)};
    append_attribute(svg, "width", page.x);
    append_attribute(svg, "height", page.y);
    append_attribute(svg, "viewBox", Box{{}, page});
    return concat(svg, R"( font-family="sans-serif" font-size="12" stroke-linejoin="round">)", "\n",
                  R"(<rect width="100%" height="100%" fill="#ffffff"/>)", "\n", body, "</svg>\n");
}

}  // namespace cubist
