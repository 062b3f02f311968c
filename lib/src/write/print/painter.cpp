#include "write/print/painter.hpp"

#include "base/text.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/budget.hpp"
#include "picture/items.hpp"

namespace cubist::pdf {
namespace {

/// No ink lies outside it.
Box reach_of(const picture::Item& item) {
    Box box;
    if (const auto* const shape = std::get_if<picture::Shape>(&item.content)) {
        const StrokeStyle& style = shape->painting.stroke_style;
        const double pen = shape->painting.stroke.is_none()
                               ? 0
                               : style.width * std::max(2.0, style.miter_limit) / 2;
        const Box ink = bounds(shape->path);
        constexpr double room_for_smoothing = 0.01;
        box = ink.grown(pen + room_for_smoothing * ink.larger_side());
    } else {
        for (const picture::Item& inner : items_of(std::get<picture::Group>(item.content)))
            box.include(reach_of(inner));
    }
    return transformed(box, item.transform);
}

}  // namespace

std::string Painter::operators_of(const picture::Item& item, double opacity) {
    const auto* const shape = std::get_if<picture::Shape>(&item.content);
    opacity *= item.opacity;
    const std::string content = shape != nullptr
                                    ? operators_of(*shape, opacity)
                                    : operators_of(std::get<picture::Group>(item.content), opacity);
    if (content.empty()) return {};
    return concat("q ", item.transform != Affine{} ? operands(item.transform) + "cm " : "", content,
                  "Q\n");
}

std::string Painter::operators_of(const picture::Picture& picture, double points_per_unit) {
    const Affine to_page = Affine::scale(points_per_unit, -points_per_unit) *
                           Affine::translate({-picture.canvas.min.x, -picture.canvas.max.y});
    return concat(operands(to_page), "cm\n", operators_of(picture.root));
}

std::string Painter::paint_operators(const picture::Paint& paint, Use use) {
    return colour_operator(std::get<picture::Colour>(paint.source), use) +
           (paint.opacity < 1 ? opacity_operator(paint.opacity) : "");
}

std::string Painter::operators_of(const picture::Shape& shape, double opacity) {
    const picture::Painting& painting = shape.painting;
    const std::string path =
        path_operators(shape.path.count(Verb::arc) == 0
                           ? shape.path
                           : normalise(shape.path, {.tolerance = page_tolerance}).path);
    const auto setting = [&](const picture::Paint& paint, Use use) {
        return paint_operators({paint.source, opacity * paint.opacity}, use);
    };
    std::string fill;
    std::string stroke;
    if (!painting.fill.is_none())
        fill = concat(setting(painting.fill, Use::fill), path,
                      painting.fill_rule == FillRule::evenodd ? "f* " : "f ");
    if (!painting.stroke.is_none())
        stroke = concat(setting(painting.stroke, Use::stroke),
                        stroke_operators(painting.stroke_style), path, "S ");
    if (painting.stroke_style.width == 0) stroke.clear();  // To PDF, that is the thinnest line.
    if (path.empty()) return {};
    if (painting.stroke_first) std::swap(fill, stroke);
    return fill.empty() || stroke.empty() ? fill + stroke : concat("q ", fill, "Q ", stroke);
}

std::string Painter::operators_of(const picture::Group& group, double opacity) {
    std::string text;
    if (group.current_colour)
        for (const Use use : {Use::fill, Use::stroke})
            text += colour_operator(*group.current_colour, use);
    if (!group.reused) {
        for (const picture::Item& item : group.items)
            text += operators_of(item, opacity);
        return text;
    }
    if (!calls_.contains(group.reused))
        calls_[group.reused] = stored(reach_of(*group.reused), operators_of(*group.reused));
    return concat(text, opacity < 1 ? opacity_operator(opacity) : "", calls_[group.reused]);
}

}  // namespace cubist::pdf
