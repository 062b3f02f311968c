#include "svg/read/effects.hpp"

#include "cubist/syntax/path_data.hpp"
#include "svg/read/filters.hpp"
#include "svg/read/shapes.hpp"
#include "svg/read/structure.hpp"
#include "syntax/transform_list.hpp"

namespace cubist::svg {
namespace {

bool in_box_units(const XmlElement& definition, std::string_view attribute, bool by_default) {
    const std::string_view units = definition.get(attribute);
    return units == "objectBoundingBox" || (by_default && units != "userSpaceOnUse");
}

/// A clip path holds no groups, so the one that a `use` makes is dissolved here.
void add_to_clip(Clip& clip, Item item, const Affine& transform) {
    item.transform = transform * item.transform;
    auto* const group = std::get_if<Group>(&item.content);
    if (group == nullptr) return clip.items.push_back(std::move(item));
    for (Item& inner : group->items) {
        const Affine back = inner.transform.inverse().value_or(Affine{});
        for (Clip outer : item.clips) {
            for (Item& part : outer.items)
                part.transform = back * part.transform;
            inner.clips.push_back(std::move(outer));
        }
        add_to_clip(clip, std::move(inner), item.transform);
    }
}

/// Returns whether it is the same for any extent.
bool add_clip(Reader& reader, Item& item, std::string_view url, const XmlElement& user,
              const Viewport& viewport, const Extent& extent) {
    const XmlElement* const definition =
        url.empty() ? nullptr : reader.follow(url, "clipPath", user);
    if (definition == nullptr) return true;
    const Reader::Visit visit(reader, *definition);
    Scope inside = reader.scope_inside(*definition, viewport);
    inside.clipping = true;

    Affine transform = transform_of(reader, *definition, inside, extent);
    const bool fits_the_box = in_box_units(*definition, "clipPathUnits", false);
    if (fits_the_box)
        transform = has_area(extent.box) ? transform * unit_square_to(box_for(reader, user, extent))
                                         : Affine::scale(0);
    Clip clip{std::string(definition->get("id")), {}};
    if (transform.inverse())
        for (Item& part : draw_children(reader, *definition, inside))
            add_to_clip(clip, std::move(part), transform);
    item.clips.push_back(std::move(clip));
    return add_clip(reader, item, inside.style->clip_path, *definition, viewport, extent) &&
           !fits_the_box && inside.style->transform_box == TransformBox::view_box;
}

void add_or_share_clip(Reader& reader, Item& item, const XmlElement& user, const Scope& scope,
                       const Extent& extent, ClipRuns* runs) {
    constexpr std::size_t long_clip = 2048;  // Bytes of markup.
    const std::string_view url = scope.style->clip_path;
    const bool may_share = runs != nullptr && !url.empty() && !scope.clipping && item.clips.empty();
    if (may_share && runs->extend(url)) return;
    const std::size_t before = reader.bytes_charged();
    if (add_clip(reader, item, url, user, scope.viewport, extent) && may_share &&
        reader.bytes_charged() - before >= long_clip)
        runs->start(url);
}

Box mask_region(Reader& reader, const XmlElement& definition, const XmlElement& user,
                const Scope& scope, const Extent& extent) {
    if (!in_box_units(definition, "maskUnits", true))
        return region_of(reader, definition, scope.viewport, nullptr);
    constexpr Box unit_square{{0, 0}, {1, 1}};
    constexpr Box any_viewer{{0, 0}, {100'000, 100'000}};  // In pixels.
    if (extent.fluid) {
        const Box shares = region_of(reader, definition, scope.viewport, &unit_square);
        if (shares.contains(unit_square.min) && shares.contains(unit_square.max)) return any_viewer;
    }
    return region_of(reader, definition, scope.viewport, &box_for(reader, user, extent));
}

bool add_mask(Reader& reader, Item& item, const XmlElement& user, const Scope& scope,
              const Extent& extent) {
    const XmlElement* const definition =
        scope.style->mask.empty() ? nullptr : reader.follow(scope.style->mask, "mask", user);
    if (definition == nullptr) return true;
    const Reader::Visit visit(reader, *definition);
    const Scope inside = reader.scope_inside(*definition, scope.viewport);

    Mask mask{std::string(definition->get("id")),
              mask_region(reader, *definition, user, scope, extent), inside.style->alpha_mask,
              inside.style->linear_rgb, draw_children(reader, *definition, inside)};
    if (!has_area(mask.region)) return false;
    if (in_box_units(*definition, "maskContentUnits", false)) {
        if (!has_area(extent.box)) return false;
        for (Item& part : mask.items)
            part.transform = unit_square_to(box_for(reader, user, extent)) * part.transform;
    }
    item.mask = std::make_shared<Mask>(std::move(mask));
    return true;
}

}  // namespace

Affine transform_of(Reader& reader, const XmlElement& element, const Scope& scope,
                    const Extent& extent, std::string_view attribute) {
    const Style& style = *scope.style;
    const std::optional<std::string_view> list = element.find(attribute);
    if (!style.transform && !list) return {};

    Box reference{{}, scope.viewport.size};
    Viewport units = scope.viewport;
    if (style.transform_box != TransformBox::view_box && !extent.box.empty()) {
        const bool stroked = style.transform_box == TransformBox::stroke_box &&
                             style.stroke.kind != PaintStyle::Kind::none;
        reference = box_for(reader, element, extent)
                        .grown(stroked ? scope.viewport.other(style.stroke_width) / 2 : 0);
        units = {reference.max - reference.min};
    }
    if (style.transform && style.transform->find('%') != std::string_view::npos) units.use_whole();
    Affine transform;
    try {
        transform =
            style.transform
                ? parse_css_transform(*style.transform, style.sizes, units.size).value_or(Affine{})
                : read_transform(*list);
    } catch (const Error& error) {
        transform = {};  // GCC lets the reader build its result in this variable.
        reader.reporter().warn(
            element,
            concat("in the transform: ", error.diagnostic().message, "; all of it is ignored"),
            attribute, error.diagnostic().location.column - 1);
    }
    const Point origin =
        reference.min + units.point(style.transform_origin[0], style.transform_origin[1]);
    return Affine::translate(origin) * transform * Affine::translate(-origin);
}

const Box& box_for(Reader& reader, const XmlElement& element, const Extent& extent) {
    if (extent.fluid)
        reader.warn(
            element,
            concat("this needs the size of the document, which has none of its own; taking ",
                   extent.box.width(), " by ", extent.box.height()));
    if (extent.estimated)
        reader.warn(element,
                    "this needs the box of a text, which without its font is only estimated");
    return extent.box;
}

Box region_of(Reader& reader, const XmlElement& definition, const Viewport& viewport,
              const Box* object) {
    const auto get = [&](std::string_view name, double fraction) {
        return length_attribute(definition, name, reader.cascade().in_place(definition),
                                reader.reporter())
            .value_or(Length{0, fraction});
    };
    const Viewport units = object != nullptr ? Viewport{{1, 1}} : viewport;
    const Point corner = units.point(get("x", -0.1), get("y", -0.1));
    const Box region{corner, corner + units.point(get("width", 1.2), get("height", 1.2))};
    if (object == nullptr) return region;
    return object->empty() ? Box{} : transformed(region, unit_square_to(*object));
}

bool add_effects(Reader& reader, Item& item, const XmlElement& element, const Scope& scope,
                 const Extent& extent, ClipRuns* runs) {
    if (!scope.clipping) {
        item.opacity = scope.style->opacity;
        item.blend_mode = scope.style->mix_blend_mode;
        item.isolated = scope.style->isolated;
        if (!add_mask(reader, item, element, scope, extent) ||
            !add_filters(reader, item, element, scope, extent))
            return false;
    }
    add_or_share_clip(reader, item, element, scope, extent, runs);
    return true;
}

}  // namespace cubist::svg
