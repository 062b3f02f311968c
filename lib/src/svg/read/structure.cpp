#include "svg/read/structure.hpp"

#include "picture/items.hpp"
#include "svg/read/carried.hpp"
#include "svg/read/effects.hpp"
#include "svg/read/label.hpp"
#include "svg/read/painting.hpp"
#include "svg/read/shapes.hpp"
#include "svg/read/text.hpp"
#include "syntax/css/syntax.hpp"

#include <algorithm>
#include <cmath>

namespace cubist::svg {
namespace {

enum class Kind { shape, group, choice, use, viewport, text, image, label, undrawn, unknown };

Kind kind_of(const XmlElement& element, const Scope& scope) {
    const std::string_view name = element.name;
    if (element.foreign || name.empty()) return Kind::undrawn;
    if (is_one_of(name, "path", "circle", "rect", "ellipse", "line", "polygon", "polyline"))
        return Kind::shape;
    if (name == "g" || name == "a") return Kind::group;
    if (name == "use") return Kind::use;
    if (name == "switch") return Kind::choice;
    if (name == "text") return Kind::text;
    if (name == "image") return Kind::image;
    if (name == "foreignObject") return Kind::label;
    if (name == "svg" || (name == "symbol" && scope.use != nullptr)) return Kind::viewport;
    const bool known =
        is_one_of(name, "defs", "title", "desc", "metadata", "style", "symbol", "linearGradient",
                  "radialGradient", "pattern", "clipPath", "mask", "marker", "filter", "view",
                  "script", "set", "animate", "animateTransform", "animateMotion", "animateColor");
    return known ? Kind::undrawn : Kind::unknown;
}

Item draw_choice(Reader& reader, const XmlElement& element, const Scope& scope) {
    std::vector<Item> items;
    for (const XmlElement* child : element.children) {
        if (kind_of(*child, scope) == Kind::undrawn || !conditions_hold(*child)) continue;
        draw(reader, *child, scope, items);
        // Editors put a plain fallback after HTML, for readers such as this one.
        if (!child->is("foreignObject") || is_plain_label(reader, *child, scope)) break;
    }
    return group_of(std::move(items));
}

std::optional<Item> draw_use(Reader& reader, const XmlElement& element, const Scope& scope) {
    const XmlElement* const target =
        element.href().empty() ? nullptr : reader.follow(element.href(), "", element);
    if (target == nullptr) return std::nullopt;
    for (const XmlElement* ancestor = element.parent; ancestor != nullptr;
         ancestor = ancestor->parent) {
        if (ancestor != target) continue;
        reader.warn(element, concat("the reference to ", quote(element.href()),
                                    " is ignored: it leads back to itself"));
        return std::nullopt;
    }
    Scope inner = scope;
    inner.use = inner.context = scope.style;
    inner.used = target;
    inner.copy = true;
    std::vector<Item> items;
    draw(reader, *target, inner, items);
    return group_of(std::move(items),
                    Affine::translate(scope.viewport.point(scope.style->x, scope.style->y)));
}

std::optional<Item> draw_nested(Reader& reader, const XmlElement& element, const Scope& scope,
                                const Style* use) {
    const Style& style = *scope.style;
    const auto side = [&](std::optional<Length> OwnStyle::*member) {
        return (use != nullptr && use->*member ? use->*member : style.*member)
            .value_or(Length{0, 1});
    };
    const Point size = scope.viewport.point(side(&Style::width), side(&Style::height));
    if (!(size.x > 0 && size.y > 0)) return std::nullopt;
    // Its own clip, mask and filter share the space of its children.
    Item item = draw_viewport(reader, element, scope, size);
    item.transform = Affine::translate(scope.viewport.point(style.x, style.y)) * item.transform;
    if (style.filter.empty()) return item;
    std::vector<Item> clipped(1);
    clipped[0].content = std::move(item.content);
    clipped[0].clips = std::move(item.clips);
    return group_of(std::move(clipped), item.transform);
}

/// Fills in an empty item, and returns whether there is anything to draw. The item's transform is
/// the offset that the element adds to its own `transform`.
bool draw_content(Reader& reader, Kind kind, const XmlElement& element, const Scope& scope,
                  const Style* use, Item& item) {
    const auto take = [&](std::optional<Item> drawn) {
        if (drawn) item = std::move(*drawn);
        return drawn.has_value();
    };
    switch (kind) {
    case Kind::shape: return draw_shape(reader, element, scope, item);
    case Kind::choice: return take(draw_choice(reader, element, scope));
    case Kind::use: return take(draw_use(reader, element, scope));
    case Kind::viewport: return take(draw_nested(reader, element, scope, use));
    case Kind::text: return take(draw_text(reader, element, scope));
    case Kind::label: return take(draw_label(reader, element, scope));
    case Kind::image: return take(carry_image(reader, element, scope));
    default:
        item.content = Group{draw_children(reader, element, scope),
                             element.name == "a" ? safe_href(reader, element) : ""};
        return true;
    }
}

bool may_draw(Reader& reader, Kind kind, const XmlElement& element, const Scope& scope) {
    if (kind == Kind::undrawn || !conditions_hold(element)) return false;
    if (kind == Kind::unknown || (kind == Kind::label && !is_plain_label(reader, element, scope))) {
        reader.warn(element, concat("<", element.name, "> is not supported here, and is dropped"));
        return false;
    }
    if (scope.clipping && kind != Kind::shape && kind != Kind::text &&
        (kind != Kind::use || scope.use != nullptr)) {
        reader.warn(element,
                    concat("<", element.name, "> has no effect in a clip path, and is dropped"));
        return false;
    }
    return true;
}

bool is_layer(const XmlElement& element) {
    return element.get("inkscape:groupmode") == "layer";
}

bool is_label(std::string_view name, const XmlElement& element, const Keep& keep) {
    if (name == "inkscape:groupmode" || name == "inkscape:label")
        return keep.layers && is_layer(element);
    const bool is_wanted = is_one_of(name, "role", "lang") || name.starts_with("aria-") ||
                           (keep.classes && (name == "class" || name.starts_with("data-")));
    return name == "xml:lang" ||
           (is_wanted && name != seal_attribute && name.find(':') == std::string::npos);
}

/// Replaces a group that carries nothing with its one item, unless transforms would be multiplied
/// in another order than `normalise` takes.
void unwrap(Item& item) {
    if (!dissolves(item)) return;
    std::vector<Item>& inside = std::get<Group>(item.content).items;
    if (inside.size() != 1 || (item.transform != Affine{} && inside[0].transform != Affine{}))
        return;
    Item only = std::move(inside[0]);
    if (item.transform != Affine{}) only.transform = item.transform;
    item = std::move(only);
}

bool needs_box(const Style& style) {
    return !style.clip_path.empty() || !style.mask.empty() || !style.filter.empty() ||
           style.transform_box != TransformBox::view_box;
}

/// As `draw_content`, with the element's own style, transform and effects.
bool draw_element(Reader& reader, Kind kind, const XmlElement& element, const Scope& outer,
                  Item& item, ClipRuns* runs) {
    const Reader::Visit visit(reader, element);
    const Style style = reader.cascade().compute(element, *outer.style, outer.used);
    if (!style.displayed) {
        if (reader.options().keep.layers && is_layer(element))
            reader.warn(element, concat("the hidden layer ", quote(element.get("inkscape:label")),
                                        " is dropped"));
        return false;
    }

    Extent extent;
    Scope scope = outer;
    scope.style = &style;
    scope.extent = outer.extent != nullptr || needs_box(style) ? &extent : nullptr;
    scope.use = nullptr;
    const bool has_content = draw_content(reader, kind, element, scope, outer.use, item);

    item.transform = transform_of(reader, element, scope, extent) * item.transform;
    extent.unbounded |= !style.filter.empty();
    if (outer.extent != nullptr) outer.extent->include(extent, item.transform);
    if (!has_content) return false;
    if (!std::isnormal(item.transform.determinant())) {
        reader.warn(element, "its transform flattens the element, so it is not drawn", "transform");
        return false;
    }
    label(reader, item, element, scope);
    return add_effects(reader, item, element, scope, extent, runs);
}

}  // namespace

void label(Reader& reader, Item& item, const XmlElement& element, const Scope& scope) {
    item.line = element.position.line;
    item.column = element.position.column;
    if (scope.clipping) return;
    for (const XmlAttribute& attribute : element.attributes) {
        const std::string_view name = attribute.name();
        if (name == "id" && !scope.copy) item.id = attribute.value();
        if (is_label(name, element, reader.options().keep)) {
            std::erase_if(item.labels,
                          [&](const Attribute& earlier) { return earlier.name == name; });
            item.labels.push_back(copy_of(attribute));
        }
    }
    item.descriptions = descriptions_of(reader, element, scope);
}

std::vector<Markup> descriptions_of(Reader& reader, const XmlElement& element, const Scope& scope) {
    std::vector<Markup> descriptions;
    for (const XmlElement* child : element.children) {
        if (!child->is("title") && !child->is("desc")) continue;
        Markup& description = descriptions.emplace_back();
        description.name = child->name;
        if (child->find("id") && !scope.copy)
            description.attributes.push_back({"id", std::string(child->get("id"))});
        description.text = child->all_text();
        reader.charge(*child, sizeof(Markup) + description.text.size());
    }
    return descriptions;
}

void draw(Reader& reader, const XmlElement& element, const Scope& outer, std::vector<Item>& out,
          ClipRuns* runs) {
    const Kind kind = kind_of(element, outer);
    if (!may_draw(reader, kind, element, outer)) return;
    // Made in its place, since an item is slow to move.
    if (!draw_element(reader, kind, element, outer, out.emplace_back(), runs)) out.pop_back();
}

std::vector<Item> draw_children(Reader& reader, const XmlElement& element, const Scope& scope) {
    std::vector<Item> items;
    items.reserve(element.children.size());
    ClipRuns runs(items);
    for (const XmlElement* child : element.children) {
        draw(reader, *child, scope, items, &runs);
        if (reader.options().dissolve_groups && child->is("g") && !items.empty())
            unwrap(items.back());
    }
    runs.form_groups();
    return items;
}

Item draw_viewport(Reader& reader, const XmlElement& element, const Scope& scope, Point size) {
    const std::optional<Box> view_box = parse_view_box(element.get("viewBox"));
    if (!view_box && element.find("viewBox"))
        reader.warn(element, "the viewBox is not valid, and is ignored", "viewBox");
    if (view_box && !has_area(*view_box)) return {};
    const Affine fit =
        view_box ? fit_view_box(*view_box, size, element.get("preserveAspectRatio")) : Affine{};

    Extent extent;
    Scope inner = scope;
    inner.viewport = {view_box ? view_box->max - view_box->min : size};
    inner.extent = &extent;
    Item item = group_of(draw_children(reader, element, inner), fit);
    if (scope.extent != nullptr) *scope.extent = extent;

    // Content that stays clear of the viewport's edge needs no clip.
    const Box window = transformed(Box{{}, size}, fit.inverse().value_or(Affine{}));
    const Box roomy = window.grown(-1e-9 * window.larger_side());
    const bool inside =
        extent.ink.empty() || (roomy.contains(extent.ink.min) && roomy.contains(extent.ink.max));
    if (!scope.style->overflows.value_or(false) && (extent.unbounded || !inside))
        item.clips.push_back(clip_to(window));
    return item;
}

}  // namespace cubist::svg
