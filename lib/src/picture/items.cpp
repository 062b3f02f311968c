#include "picture/items.hpp"

#include "base/number.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/syntax/path_data.hpp"

#include <algorithm>

namespace cubist::picture {

Path rectangle(const Box& box) {
    return PathBuilder()
        .move_to(box.min)
        .line_to({box.max.x, box.min.y})
        .line_to(box.max)
        .line_to({box.min.x, box.max.y})
        .close()
        .finish();
}

Item group_of(std::vector<Item> items, const Affine& transform) {
    Item item;
    item.content = Group{std::move(items), {}};
    item.transform = transform;
    return item;
}

Item shape_of(Path path, Painting painting) {
    Item item;
    item.content = Shape{.path = std::move(path), .painting = std::move(painting)};
    return item;
}

Markup element_of(std::string name, std::string_view words, std::vector<Attribute> attributes) {
    Markup element;
    element.name = std::move(name);
    element.text = words;
    element.attributes = std::move(attributes);
    return element;
}

bool is_visible(const Paint& paint) {
    if (paint.is_none() || paint.opacity == 0) return false;
    const auto* const gradient = std::get_if<std::shared_ptr<const Gradient>>(&paint.source);
    return gradient == nullptr || std::ranges::any_of((*gradient)->stops, [](const Stop& stop) {
               return stop.opacity > 0;
           });
}

Clip clip_to(const Box& box) {
    Clip clip;
    clip.items.push_back(shape_of(rectangle(box)));
    return clip;
}

Item image_of(std::string url, const Box& box) {
    const auto text = [](double number) {
        std::string digits;
        append_number(digits, number);
        return digits;
    };
    Markup image;
    image.name = "image";
    image.attributes = {{"x", text(box.min.x)},          {"y", text(box.min.y)},
                        {"width", text(box.width())},    {"height", text(box.height())},
                        {"preserveAspectRatio", "none"}, {"href", std::move(url)}};
    Item item;
    item.content = std::move(image);
    return item;
}

Item use_of(std::shared_ptr<const Item> item, const Affine& transform) {
    Item use = group_of({}, transform);
    std::get<Group>(use.content).reused = std::move(item);
    return use;
}

std::string_view attribute_of(const Markup& markup, std::string_view name) {
    const auto found = std::ranges::find(markup.attributes, name, &Attribute::name);
    return found != markup.attributes.end() ? std::string_view(found->value) : "";
}

Box reach_of_content(const Item& item) {
    Box box;
    if (const auto* const shape = std::get_if<Shape>(&item.content)) {
        const StrokeStyle& style = shape->painting.stroke_style;
        box = bounds(shape->path)
                  .grown(shape->painting.stroke.is_none()
                             ? 0
                             : style.width * std::max(2.0, style.miter_limit) / 2);
    } else if (const auto* const group = std::get_if<Group>(&item.content)) {
        for (const Item& inner : items_of(*group))
            box.include(reach_of(inner));
    } else if (const auto& markup = std::get<Markup>(item.content); markup.name == "image") {
        constexpr double any_image = 1 << 16;  // Pixels.
        const auto number = [&](std::string_view name, double usual) {
            return read_number(attribute_of(markup, name)).value_or(usual);
        };
        const Point corner{number("x", 0), number("y", 0)};
        box = {corner, corner + Point{number("width", any_image), number("height", any_image)}};
    }
    const auto keep_within = [&](const Box& window) {
        box = {{std::max(box.min.x, window.min.x), std::max(box.min.y, window.min.y)},
               {std::min(box.max.x, window.max.x), std::min(box.max.y, window.max.y)}};
    };
    for (const Clip& clip : item.clips) {
        Box window;
        for (const Item& part : clip.items)
            window.include(reach_of(part));
        keep_within(window);
    }
    if (item.mask) keep_within(item.mask->region);
    return box.empty() ? Box{} : box;
}

Box reach_of(const Item& item) {
    const Box box = reach_of_content(item);
    return box.empty() ? box : transformed(box, item.transform);
}

std::string_view layer_name(const Item& item) {
    const auto mode = std::ranges::find(item.labels, "inkscape:groupmode", &Attribute::name);
    if (mode == item.labels.end() || mode->value != "layer") return {};
    const auto label = std::ranges::find(item.labels, "inkscape:label", &Attribute::name);
    if (label != item.labels.end() && !label->value.empty()) return label->value;
    return item.id.empty() ? std::string_view("Layer") : item.id;
}

bool dissolves(const Item& item) {
    const auto* group = std::get_if<Group>(&item.content);
    const bool labelled =
        !item.id.empty() || !item.labels.empty() || !item.descriptions.empty() || item.letters;
    if (group == nullptr || labelled || !item.filters.empty() || group->reused) return false;
    return group->items.empty() ||
           (item.opacity == 1 && item.clips.empty() && !item.mask && item.blend_mode.empty() &&
            !item.isolated && group->link.empty() && !group->current_colour);
}

}  // namespace cubist::picture
