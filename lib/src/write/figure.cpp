#include "cubist/write/figure.hpp"

#include "base/text.hpp"
#include "cubist/normalise/normalise.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/syntax/path_data.hpp"
#include "cubist/write/picture.hpp"
#include "picture/items.hpp"
#include "syntax/css/colour.hpp"
#include "write/xml_text.hpp"

#include <array>
#include <cmath>

namespace cubist {
namespace {

// In pixels.
constexpr double figure_margin = 36;
constexpr double line_height = 18;
constexpr double letter_width = 7;
constexpr Point label_offset{8, -7};

Point tidy(Point point, double steps = 100) {
    return {std::round(steps * point.x) / steps, std::round(steps * point.y) / steps};
}

/// What is no colour paints nothing, as "none" does.
picture::Paint paint_named(std::string_view colour, double opacity = 1) {
    const std::optional<css::Rgba> rgba = css::parse_colour(colour);
    return rgba ? picture::Paint{rgba->colour, rgba->alpha * opacity} : picture::Paint{};
}

picture::Item words_of(std::string_view text, std::string_view colour) {
    picture::Markup words = picture::element_of("text", text);
    words.painting.emplace().fill = paint_named(colour);
    picture::Item item;
    item.content = std::move(words);
    return item;
}

Affine turned_along(Point direction) {
    constexpr double steps = 10'000;
    const Point way = direction != Point{} ? tidy(unit(direction), steps) : Point{1, 0};
    return {way.x, way.y, 0 - way.y, way.x};
}

}  // namespace

void Figure::draw(const Path& path, const Ink& ink) {
    if (path.empty()) return;
    picture::Painting painting;
    painting.fill =
        ink.fill_opacity > 0 ? paint_named(ink.colour, ink.fill_opacity) : picture::Paint{};
    if (ink.width > 0) painting.stroke = paint_named(ink.colour);
    painting.stroke_style.width = ink.width;
    if (ink.dashed) painting.stroke_style.dashes = {5, 4};
    box_.include(bounds(path));
    layers_.push_back({picture::shape_of(path, std::move(painting))});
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
    constexpr double halo_opacity = 0.15;
    picture::Painting painting;
    painting.fill =
        paint_named(mark == Mark::ring ? "white" : colour, mark == Mark::halo ? halo_opacity : 1);
    if (mark == Mark::ring || mark == Mark::halo) painting.stroke = paint_named(colour);
    picture::Item item =
        picture::shape_of(read_path_data(shapes[static_cast<std::size_t>(mark)]), painting);
    if (!title.empty()) item.descriptions = {picture::element_of("title", title)};
    box_.include(point);
    layers_.push_back({std::move(item), point, direction});
}

void Figure::label(Point point, std::string_view text, std::string_view colour) {
    box_.include(point);
    layers_.push_back({words_of(text, colour), point});
}

void Figure::caption(std::string_view text, std::string_view colour) {
    captions_.push_back(words_of(text, colour));
}

std::string Figure::to_svg(double size) const {
    const Box box = box_.empty() ? Box{{}, {}} : box_;
    const double scale = box.larger_side() > 0 ? size / box.larger_side() : 1;
    const Point margins{figure_margin, figure_margin};
    const Affine view = Affine::translate(margins) * Affine::scale(scale, y_up_ ? -scale : scale) *
                        Affine::translate({-box.min.x, y_up_ ? -box.max.y : -box.min.y});
    Point page = scale * (box.max - box.min) + 2 * margins;
    std::vector<picture::Item> items(1);  // The first is the background.
    const auto add_words = [&](const picture::Item& item, Point at) {
        auto& words = std::get<picture::Markup>(items.emplace_back(item).content);
        words.attributes = {{"x", size_text(tidy(at).x)}, {"y", size_text(tidy(at).y)}};
        page.x = std::max(page.x, at.x + letter_width * static_cast<double>(words.text.size()) +
                                      label_offset.x);
    };
    for (const auto& [item, point, direction] : layers_) {
        if (std::holds_alternative<picture::Markup>(item.content)) {
            add_words(item, view(*point) + label_offset);
        } else if (point) {
            items.emplace_back(item).transform =
                Affine::translate(tidy(view(*point))) * turned_along(view.linear(direction));
        } else {
            Path& path = std::get<picture::Shape>(items.emplace_back(item).content).path;
            path = normalise(path, {.tolerance = 0.1, .transform = view, .round = true}).path;
        }
    }
    for (const picture::Item& line : captions_) {
        add_words(line, {figure_margin, page.y + 4});
        page.y += line_height;
    }

    picture::Picture whole;
    page = {std::ceil(page.x), std::ceil(page.y)};
    items[0] = picture::shape_of(picture::rectangle({{}, page}));
    std::get<picture::Shape>(items[0].content).painting.fill = paint_named("white");
    whole.frame = {{"width", size_text(page.x)}, {"height", size_text(page.y)}};
    whole.view_box = Box{{}, page};
    whole.root = picture::group_of(std::move(items));
    whole.root.labels = {
        {"font-family", "sans-serif"}, {"font-size", "12"}, {"stroke-linejoin", "round"}};
    return picture::to_svg(whole);
}

}  // namespace cubist
