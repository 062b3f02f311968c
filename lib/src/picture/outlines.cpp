#include "cubist/picture/picture.hpp"

#include "base/text.hpp"
#include "picture/items.hpp"

#include <algorithm>
#include <set>

namespace cubist::picture {
namespace {

/// What an item has together with the groups around it.
struct Setting {
    Affine transform{};
    double opacity = 1;
    bool clipped = false;
    bool masked = false;
    std::optional<Colour> current_colour{};
    std::string_view layer{};
};

/// Passes each item to `use(item, setting)`.
void visit(const Item& item, Setting setting, const auto& use) {
    setting.opacity *= item.opacity;
    setting.clipped |= !item.clips.empty();
    setting.masked |= item.mask != nullptr;
    if (!layer_name(item).empty()) setting.layer = layer_name(item);
    use(item, setting);
    const auto* const group = std::get_if<Group>(&item.content);
    if (group == nullptr) return;
    const Affine transform = setting.transform;
    if (group->current_colour) setting.current_colour = group->current_colour;
    for (const Item& inner : items_of(*group)) {
        setting.transform = transform * inner.transform;
        visit(inner, setting, use);
    }
}

Outline outline_of(const Item& item, const Setting& setting) {
    const auto& [path, error_bound, own_painting] = std::get<Shape>(item.content);
    Painting painting = own_painting;
    for (Paint* const paint : {&painting.fill, &painting.stroke}) {
        Colour* const colour = std::get_if<Colour>(&paint->source);
        if (colour != nullptr && colour->current)
            *colour = setting.current_colour.value_or(*colour);
    }
    return {.id = item.id,
            .path = transformed(path, setting.transform),
            .error_bound = error_bound * setting.transform.max_scale(),
            .fill_rule = painting.fill_rule,
            .filled = !painting.fill.is_none(),
            .stroked = !painting.stroke.is_none(),
            .painting = painting,
            .transform = setting.transform,
            .opacity = setting.opacity,
            .clipped = setting.clipped,
            .masked = setting.masked,
            .layer = std::string(setting.layer)};
}

bool paints(const Item& item, double opacity) {
    const auto* const shape = std::get_if<Shape>(&item.content);
    if (shape == nullptr || opacity == 0) return false;
    const bool has_inside = shape->path.points().size() > 2 || shape->path.count(Verb::arc) != 0;
    return (has_inside && is_visible(shape->painting.fill)) || is_visible(shape->painting.stroke);
}

}  // namespace

std::vector<Outline> outlines(const Picture& picture) {
    std::vector<Outline> list;
    visit(picture.root, {}, [&](const Item& item, const Setting& setting) {
        if (std::holds_alternative<Shape>(item.content)) list.push_back(outline_of(item, setting));
    });
    return list;
}

std::vector<Outline> painted_outlines(const Picture& picture, Warnings* warnings) {
    std::vector<Outline> list;
    std::set<std::string> said;
    visit(picture.root, {}, [&](const Item& item, const Setting& setting) {
        const auto warn = [&](const std::string& message) {
            if (warnings != nullptr && setting.opacity > 0 && said.insert(message).second)
                warnings->push_back({message, {picture.file, item.line, item.column}});
        };
        if (!item.clips.empty())
            warn("the outlines are not cut by this clip path; `apply_clips` or `silhouette` "
                 "cuts them");
        if (item.mask) warn("the outlines are not cut by this mask; `silhouette` cuts them");
        if (!item.filters.empty()) warn("the outlines do not show this filter");
        if (const auto* markup = std::get_if<Markup>(&item.content))
            warn(concat("<", markup->name, "> has no outline, and is left out"));
        if (paints(item, setting.opacity)) list.push_back(outline_of(item, setting));
    });
    return list;
}

bool is_blank(const Picture& picture) {
    bool shows = false;
    visit(picture.root, {}, [&](const Item& item, const Setting& setting) {
        shows = shows || paints(item, setting.opacity) || !item.filters.empty() ||
                std::holds_alternative<Markup>(item.content);
    });
    return !shows && picture.symbols.empty();
}

}  // namespace cubist::picture
