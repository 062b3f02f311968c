#include "picture/items.hpp"

#include "cubist/path/builder.hpp"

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

bool dissolves(const Item& item) {
    const auto* group = std::get_if<Group>(&item.content);
    const bool labelled = !item.id.empty() || !item.labels.empty() || !item.descriptions.empty();
    if (group == nullptr || labelled || !item.filters.empty() || group->reused) return false;
    return group->items.empty() ||
           (item.opacity == 1 && item.clips.empty() && !item.mask && item.blend_mode.empty() &&
            !item.isolated && group->link.empty() && !group->current_colour);
}

}  // namespace cubist::picture
