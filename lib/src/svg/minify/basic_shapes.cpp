#include "svg/minify/basic_shapes.hpp"

#include "base/number.hpp"
#include "cubist/syntax/path_data.hpp"
#include "minify/path.hpp"
#include "normalise/budget.hpp"
#include "svg/minify/markup.hpp"
#include "svg/minify/values.hpp"
#include "syntax/css/syntax.hpp"

#include <numbers>

namespace cubist::svg::minifying {
namespace {

bool has_plain_numbers(const Node& shape) {
    const bool has_inline_geometry =
        std::ranges::any_of(css::parse_declarations(shape.get("style")),
                            [](const css::Declaration& each) { return is_geometry(each.name); });
    return !has_inline_geometry &&
           std::ranges::all_of(shape.attributes, [](const Node::Attribute& each) {
               return !is_geometry(each.name) || is_one_of(each.name, "d", "points") ||
                      read_number(each.value);
           });
}

double number_in(const Node& shape, std::string_view attribute) {
    return read_number(shape.get(attribute)).value_or(0);
}

Point point_in(const Node& shape, std::string_view x, std::string_view y) {
    return {number_in(shape, x), number_in(shape, y)};
}

/// A missing one takes the other's value.
Point radii_in(const Node& shape) {
    if (shape.is("circle")) return point_in(shape, "r", "r");
    return point_in(shape, shape.has("rx") ? "rx" : "ry", shape.has("ry") ? "ry" : "rx");
}

/// Sums of short decimals are written as short decimals.
void append_call(std::string& data, char letter, std::initializer_list<double> numbers) {
    constexpr int digits = 12;
    data += letter;
    for (const double number : numbers) {
        append_number(data, round_significant(number, digits));
        data += ' ';
    }
}

/// With radii of half its size, an ellipse. It starts where SVG says that such a shape does.
std::string box_data(const Box& box, Point radii, bool is_ellipse) {
    const double left = box.min.x;
    const double top = box.min.y;
    const double right = box.max.x;
    const double bottom = box.max.y;
    const bool is_rounded = radii.x > 0 && radii.y > 0;
    if (!is_rounded) radii = {};
    std::string data;
    const auto side = [&](Point end, Point after_corner, bool has_length) {
        if (has_length) append_call(data, 'L', {end.x, end.y});
        if (is_rounded)
            append_call(data, 'A', {radii.x, radii.y, 0, 0, 1, after_corner.x, after_corner.y});
    };
    const bool is_wide = !is_ellipse && 2 * radii.x < box.width();
    const bool is_tall = !is_ellipse && 2 * radii.y < box.height();
    const auto along_the_top = [&] {
        side({right - radii.x, top}, {right, top + radii.y}, is_wide);
    };
    is_ellipse ? append_call(data, 'M', {right, top + radii.y})
               : append_call(data, 'M', {left + radii.x, top});
    if (!is_ellipse) along_the_top();
    side({right, bottom - radii.y}, {right - radii.x, bottom}, is_tall);
    side({left + radii.x, bottom}, {left, bottom - radii.y}, is_wide);
    side({left, top + radii.y}, {left + radii.x, top}, is_tall && is_rounded);
    if (is_ellipse) along_the_top();
    return data + 'Z';
}

std::optional<std::string> data_of_shape(const Node& shape) {
    if (shape.is("polygon", "polyline")) {
        const std::string_view points = shape.get("points");
        const bool has_letter =
            std::ranges::any_of(points, [](char c) { return is_letter(c) && to_lower(c) != 'e'; });
        return has_letter ? std::nullopt
                          : std::optional(concat("M", points, shape.is("polygon") ? "Z" : ""));
    }
    if (shape.is("line")) {
        std::string data;
        append_call(data, 'M',
                    {number_in(shape, "x1"), number_in(shape, "y1"), number_in(shape, "x2"),
                     number_in(shape, "y2")});
        return data;
    }
    const Point radii = radii_in(shape);
    if (!shape.is("rect")) {
        const Point centre = point_in(shape, "cx", "cy");
        if (radii.x <= 0 || radii.y <= 0) return std::nullopt;
        return box_data({centre - radii, centre + radii}, radii, true);
    }
    const Point corner = point_in(shape, "x", "y");
    const Point size = point_in(shape, "width", "height");
    if (size.x <= 0 || size.y <= 0 || radii.x < 0 || radii.y < 0) return std::nullopt;
    return box_data({corner, corner + size},
                    {std::min(radii.x, size.x / 2), std::min(radii.y, size.y / 2)}, false);
}

}  // namespace

bool can_be_a_path(const Node& shape, const Demands& demands, const Usage& usage) {
    if (demands.is_frozen) return false;
    if (shape.is("path")) return true;
    // A page can set the size of a rectangle or a circle that it can name.
    const bool has_sizes = shape.is("rect", "circle", "ellipse");
    const bool is_free = has_sizes
                             ? is_anonymous(shape) && !demands.keeps_nodes && !demands.is_dashed()
                             : !usage.is_animated(shape.source);
    return is_free && usage.ignores(shape.name) && usage.ignores("path") &&
           !usage.is_followed(shape.get("id")) && has_plain_numbers(shape) && commands_of(shape);
}

std::optional<minifier::Commands> commands_of(const Node& shape) {
    if (shape.is("path")) return minifier::read_commands(shape.get("d"));
    const std::optional<std::string> data = data_of_shape(shape);
    return data ? minifier::read_commands(*data) : std::nullopt;
}

double shorten_numbers(Node& shape, const Demands& demands) {
    if (!shape.is("rect", "circle", "ellipse") || !has_plain_numbers(shape) ||
        demands.keeps_nodes || demands.is_dashed())
        return 0;
    const auto change = [&](std::string_view attribute, double value) {
        const std::string text = number_text(value);
        if (shape.has(attribute)) shape.set(attribute, text);
        return number_in(shape, attribute);
    };
    // A thin shape keeps its weight.
    constexpr double most_of_a_size = 1.0 / 32;
    const Point radii = radii_in(shape);
    const Point size = shape.is("rect") ? point_in(shape, "width", "height") : 2 * radii;
    const double reach =
        std::min(shape_number_share * demands.tolerance, most_of_a_size * std::min(size.x, size.y));
    if (reach <= 0) return 0;

    double moved = 0;
    double resized = 0;
    const auto shorten = [&](std::string_view attribute, double& error, double within) {
        const double before = number_in(shape, attribute);
        error = std::max(
            error, std::abs(change(attribute, minifier::short_number(before, within)) - before));
    };
    for (const std::string_view radius : {"r", "rx", "ry"})
        shorten(radius, resized,
                std::min(reach, most_of_a_size * std::abs(number_in(shape, radius))));
    for (const auto& [start, extent] : {std::pair{"x", "width"}, {"y", "height"}}) {
        if (!shape.is("rect")) {
            shorten(concat("c", start), moved, reach);
            continue;
        }
        const double from = number_in(shape, start);
        const double to = from + number_in(shape, extent);
        const bool is_shared = demands.seams != nullptr;
        const double new_from =
            change(start, is_shared ? minifier::shared_number(from, demands.tolerance)
                                    : minifier::short_number(from, reach));
        const double new_size =
            change(extent, is_shared ? minifier::shared_number(to, demands.tolerance) - new_from
                                     : minifier::short_number(to - new_from, reach));
        moved = std::max({moved, std::abs(new_from - from), std::abs(new_from + new_size - to)});
    }
    if (shape.is("rect") && is_anonymous(shape) && shape.get("rx") == shape.get("ry"))
        shape.erase("ry");
    // Half its size limits a rectangle's radii.
    if (shape.is("rect") && radii != Point{}) resized = std::max(resized, moved);
    return std::numbers::sqrt2 * (moved + resized);
}

}  // namespace cubist::svg::minifying
