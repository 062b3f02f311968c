#include "svg/read/filters.hpp"

#include "svg/read/carried.hpp"
#include "svg/read/effects.hpp"
#include "svg/read/structure.hpp"
#include "svg/style/values.hpp"
#include "syntax/css/syntax.hpp"
#include "write/xml_text.hpp"

namespace cubist::svg {
namespace {

/// What a primitive's attributes can set that is resolved, or dropped, and not copied.
bool is_copied(std::string_view name) {
    const Property* const property = find_property(name);
    if (property != nullptr) return property->attribute == Property::Attribute::on_shapes;
    return !name.starts_with("on") && name.find(':') == std::string_view::npos &&
           !keyword(name, "id class style href");
}

void add_colour(Markup& primitive, std::string name, const css::Rgba& colour) {
    primitive.attributes.push_back({std::move(name), colour_text(colour.colour)});
}

void add_image(Reader& reader, Markup& primitive, const XmlElement& element,
               const Viewport& viewport) {
    std::string href = safe_href(reader, element);
    if (!href.starts_with('#')) {
        if (!href.empty()) primitive.attributes.push_back({"href", std::move(href)});
    } else if (const XmlElement* const target = reader.follow(href, "", element);
               target != nullptr && target->parent != nullptr) {
        draw(reader, *target, reader.scope_inside(*target->parent, viewport), primitive.target);
    }
}

void add_primitives(Reader& reader, Markup& parent, const XmlElement& container,
                    const Viewport& viewport) {
    for (const XmlElement* element : container.children) {
        if (element->foreign || !element->name.starts_with("fe")) continue;
        const Reader::Visit visit(reader, *element);
        const Style& style = reader.cascade().in_place(*element);
        Markup& primitive = parent.children.emplace_back();
        primitive.name = element->name;
        for (const XmlAttribute& attribute : element->attributes)
            if (is_copied(attribute.name())) primitive.attributes.push_back(copy_of(attribute));

        if (!style.color_interpolation_filters.empty() && container.name == "filter")
            primitive.attributes.push_back(
                {"color-interpolation-filters", std::string(style.color_interpolation_filters)});
        if (element->name == "feFlood" || element->name == "feDropShadow") {
            const css::Rgba flood = style.resolve(style.flood_color);
            add_colour(primitive, "flood-color", flood);
            primitive.attributes.push_back(
                {"flood-opacity", size_text(flood.alpha * style.flood_opacity)});
        }
        if (element->name.ends_with("Lighting"))
            add_colour(primitive, "lighting-color", style.resolve(style.lighting_color));
        if (element->name == "feImage") add_image(reader, primitive, *element, viewport);
        add_primitives(reader, primitive, *element, viewport);
    }
}

/// Nothing if the filter leaves nothing to see.
std::optional<Filter> read_filter(Reader& reader, const XmlElement& definition,
                                  const Viewport& viewport, const Extent& extent) {
    const Reader::Visit visit(reader, definition);
    Filter filter{{}, std::string(definition.get("id")), {}};
    Markup& markup = filter.definition;
    markup.name = "filter";

    // The region is fixed here, since markers and dissolved groups would change the box.
    const bool box_units = definition.get("filterUnits") != "userSpaceOnUse";
    const bool stays_relative = box_units && (extent.estimated || extent.fluid);
    const Box unit_square{{0, 0}, {1, 1}};
    const Box region = region_of(reader, definition, viewport,
                                 stays_relative ? &unit_square
                                 : box_units    ? &extent.box
                                                : nullptr);
    if (!has_area(region)) return std::nullopt;
    markup.attributes = {{"filterUnits", stays_relative ? "objectBoundingBox" : "userSpaceOnUse"},
                         {"x", size_text(region.min.x)},
                         {"y", size_text(region.min.y)},
                         {"width", size_text(region.width())},
                         {"height", size_text(region.height())}};
    if (definition.get("primitiveUnits") == "objectBoundingBox")
        markup.attributes.push_back({"primitiveUnits", "objectBoundingBox"});
    add_primitives(reader, markup, definition, viewport);
    return filter;
}

}  // namespace

bool add_filters(Reader& reader, Item& item, const XmlElement& element, const Scope& scope,
                 const Extent& extent) {
    if (scope.style->filter.empty() || keyword(scope.style->filter, "none")) return true;
    for (const std::string_view part : css::split_outside(scope.style->filter, css::spaces)) {
        const std::optional<std::string_view> url = values::reference(part, *scope.style);
        if (url) {
            const XmlElement* const definition = reader.follow(*url, "filter", element);
            if (definition == nullptr) continue;
            std::optional<Filter> filter = read_filter(reader, *definition, scope.viewport, extent);
            if (!filter) return false;
            item.filters.push_back(std::move(*filter));
        } else if (keyword(part.substr(0, part.find('(')),
                           "blur brightness contrast drop-shadow grayscale hue-rotate "
                           "invert opacity saturate sepia")) {
            if (part.find("em") != std::string_view::npos ||
                (part.starts_with("drop") && !scope.style->color.colour.current))
                reader.warn(element,
                            "a filter function is copied as it is, and no longer sees this "
                            "element's color or font size",
                            "filter");
            item.filters.push_back({std::string(part), {}, {}});
        } else {
            reader.warn(element,
                        concat(quote(part), " is not a filter, so the whole list is ignored"),
                        "filter");
            item.filters.clear();
            break;
        }
    }
    return true;
}

}  // namespace cubist::svg
