#include "curve_report.hpp"

#include "cubist/normalise/curves.hpp"
#include "cubist/write/json_writer.hpp"
#include "cubist/write/path_data.hpp"

#include <fmt/format.h>

#include <array>

namespace cubist::tool {
namespace {

std::string_view colour(std::size_t shade) {
    constexpr std::array colours{"#0969da", "#1a7f37", "#bf8700", "#8250df", "#cf222e"};
    return colours[shade % colours.size()];
}

}  // namespace

Value::Value(double number)
    : text(std::isfinite(number) ? fmt::format("{:.10g}", number + 0.0) : "undefined"),
      add_to([number](JsonWriter& json) { json.value(number); }) {}

Value::Value(std::string_view word)
    : text(word), add_to([kept = text](JsonWriter& json) { json.value(kept); }) {}

Value::Value(const std::vector<Value>& list, std::string_view separator)
    : text(list.empty() ? "none" : "") {
    for (const Value& item : list)
        text.append(&item == list.data() ? "" : separator).append(item.text);
    add_to = [list](JsonWriter& json) {
        json.begin_array();
        for (const Value& item : list)
            item.add_to(json);
        json.end_array();
    };
}

void CurveReport::draw_polygon(std::span<const Point> points, std::size_t shade) {
    figure.draw(points, {colour(shade), 1, shade == 0});
    for (const Point point : points)
        figure.mark(point, Figure::Mark::ring, colour(shade));
}

void CurveReport::draw(const RationalCurve& curve, std::size_t shade) {
    Box box;
    std::vector<Point> polygon;
    for (const auto& [scaled, weight] : curve.homogeneous.points()) {
        box.include(weight != 0 ? scaled / weight : scaled);
        if (weight != 0) polygon.push_back(scaled / weight);
    }
    if (poles(curve).empty() && box.larger_side() > 0)
        figure.draw(to_cubics(curve, box.larger_side() / 2000).path, {.width = 2});
    draw_polygon(polygon, shade);
}

void CurveReport::draw(const Path& path) {
    figure.draw(path, {.width = 2});
    for (const Segment& segment : path.segments()) {
        if (const auto* cubic = std::get_if<Cubic>(&segment)) {
            draw_polygon(std::span(cubic->points()).first(2), 1);
            draw_polygon(std::span(cubic->points()).last(2), 1);
        }
        for (const Point node : {start_of(segment), end_of(segment)})
            figure.mark(node, Figure::Mark::disc, colour(0));
    }
}

void CurveReport::draw_vector(Point from, Point vector, std::string_view name) {
    figure.draw(std::array{from, from + vector}, {colour(4), 1.5});
    figure.mark(from, Figure::Mark::disc, colour(4));
    figure.label(from + vector, name, colour(4));
}

std::string CurveReport::written(Format format) const {
    if (format == Format::svg) return figure.to_svg();
    if (format == Format::json) {
        JsonWriter json;
        json.begin_object();
        if (path_) json.field("path", path_->path).field("error_bound", path_->error_bound);
        for (const auto& [name, value] : fields_)
            value.add_to(json.key(name));
        return json.end_file().take();
    }
    std::string out;
    if (path_ && fields_.empty()) return to_path_data(path_->path) + '\n';
    const auto add_line = [&](std::string_view name, std::string_view text) {
        out += fmt::format("{:<14}", name);
        for (const char c : text)
            out += c == '\n' ? fmt::format("\n{:<14}", "") : std::string(1, c);
        out += '\n';
    };
    for (const auto& [name, value] : fields_)
        add_line(name, value.text);
    if (path_) {
        add_line("path", to_path_data(path_->path));
        add_line("error_bound", Value(path_->error_bound).text);
    }
    return out;
}

}  // namespace cubist::tool
