#include "svg/read/paint_servers.hpp"

#include "picture/items.hpp"
#include "svg/read/effects.hpp"
#include "svg/read/shapes.hpp"
#include "svg/read/structure.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

/// A gradient or a pattern, with what it inherits through `href`.
class Server {
public:
    Server(Reader& reader, const XmlElement& element, const Viewport& viewport)
        : reader_(reader), viewport_(viewport),
          chain_(reader.templates_of(
              element, element.name == "pattern" ? "pattern" : "linearGradient radialGradient")) {}

    [[nodiscard]] const XmlElement& element() const { return *chain_.front(); }

    /// The first of the chain that passes `test`, or else the server itself.
    [[nodiscard]] const XmlElement& first(auto test) const {
        const auto found =
            std::ranges::find_if(chain_, [&](const XmlElement* each) { return test(*each); });
        return found != chain_.end() ? **found : element();
    }

    [[nodiscard]] std::string_view get(std::string_view name) const {
        return first([&](const XmlElement& each) { return each.find(name).has_value(); }).get(name);
    }

    /// Geometry comes only from servers of the same kind.
    [[nodiscard]] Length length(std::string_view name, Length fallback) const {
        const XmlElement& holder = first(
            [&](const XmlElement& each) { return each.name == element().name && each.find(name); });
        return length_attribute(holder, name, reader_.cascade().in_place(holder),
                                reader_.reporter())
            .value_or(fallback);
    }

    [[nodiscard]] Affine transform(std::string_view name) const {
        const XmlElement& holder = first([&](const XmlElement& each) {
            return each.find(name) || reader_.cascade().in_place(each).transform;
        });
        return transform_of(reader_, holder, reader_.scope_inside(holder, viewport_), {}, name);
    }

    [[nodiscard]] Viewport units(bool box_units) const {
        return box_units ? Viewport{{1, 1}} : viewport_;
    }

private:
    Reader& reader_;
    Viewport viewport_;
    std::vector<const XmlElement*> chain_;
};

std::vector<Stop> stops_of(Reader& reader, const Server& server) {
    const auto is_stop = [](const XmlElement* child) { return child->is("stop"); };
    const XmlElement& holder = server.first(
        [&](const XmlElement& each) { return std::ranges::any_of(each.children, is_stop); });
    std::vector<Stop> stops;
    for (const XmlElement* child : holder.children) {
        if (!is_stop(child)) continue;
        const Style& style = reader.cascade().in_place(*child);
        const css::Rgba colour = style.resolve(style.stop_color);
        const std::optional<double> offset = parse_ratio(child->find("offset").value_or("0"));
        if (!offset)
            reader.warn(
                *child,
                concat(quote(child->get("offset")), " is not a valid offset, and counts as 0"),
                "offset");
        stops.push_back(
            {std::clamp(offset.value_or(0), stops.empty() ? 0 : stops.back().offset, 1.0),
             colour.colour, colour.alpha * style.stop_opacity});
    }
    reader.charge(holder, sizeof(Stop) * stops.size());
    return stops;
}

void read_geometry(Gradient& gradient, const Server& server, const Viewport& units) {
    constexpr Length half{0, 0.5};
    if (!gradient.radial) {
        gradient.start = units.point(server.length("x1", {}), server.length("y1", {}));
        gradient.end = units.point(server.length("x2", {0, 1}), server.length("y2", {}));
        return;
    }
    const Length cx = server.length("cx", half);
    const Length cy = server.length("cy", half);
    gradient.start = units.point(server.length("fx", cx), server.length("fy", cy));
    gradient.end = units.point(cx, cy);
    gradient.start_radius = std::max(0.0, units.other(server.length("fr", {})));
    gradient.end_radius = std::max(0.0, units.other(server.length("r", half)));
}

std::optional<Paint> read_gradient(Reader& reader, const Server& server, const Extent& extent) {
    const bool box_units = server.get("gradientUnits") != "userSpaceOnUse";
    if (box_units && !extent.estimated && !has_area(extent.box)) return std::nullopt;
    Gradient gradient;
    gradient.id = server.element().get("id");
    gradient.radial = server.element().name == "radialGradient";
    gradient.stops = stops_of(reader, server);
    read_geometry(gradient, server, server.units(box_units));
    gradient.box_units = box_units && extent.estimated;
    gradient.transform = (box_units && !extent.estimated ? unit_square_to(extent.box) : Affine{}) *
                         server.transform("gradientTransform");
    const std::string_view spread = server.get("spreadMethod");
    gradient.spread = spread == "reflect"  ? Gradient::Spread::reflect
                      : spread == "repeat" ? Gradient::Spread::repeat
                                           : Gradient::Spread::pad;
    gradient.linear_rgb = reader.cascade().in_place(server.element()).linear_rgb;

    if (!gradient.transform.inverse()) return std::nullopt;
    if (gradient.stops.empty()) return Paint{};
    if (gradient.stops.size() == 1)
        return Paint{gradient.stops[0].colour, gradient.stops[0].opacity};
    return Paint{std::make_shared<const Gradient>(std::move(gradient))};
}

std::optional<Paint> read_pattern(Reader& reader, const Server& server, const XmlElement& user,
                                  const Viewport& viewport, const Extent& extent) {
    const bool box_units = server.get("patternUnits") != "userSpaceOnUse";
    if (box_units && !has_area(extent.box)) return std::nullopt;
    const Viewport units = server.units(box_units);
    const Point corner = units.point(server.length("x", {}), server.length("y", {}));
    Pattern pattern{
        std::string(server.element().get("id")),
        {corner, corner + units.point(server.length("width", {}), server.length("height", {}))},
        server.transform("patternTransform"),
        {}};
    if (box_units)
        pattern.tile = transformed(pattern.tile, unit_square_to(box_for(reader, user, extent)));
    if (!has_area(pattern.tile) || !pattern.transform.inverse()) return std::nullopt;

    Affine content;
    if (const std::optional<Box> view_box = parse_view_box(server.get("viewBox"))) {
        if (!has_area(*view_box)) return std::nullopt;
        content = fit_view_box(*view_box, pattern.tile.max - pattern.tile.min,
                               server.get("preserveAspectRatio"));
    } else if (server.get("patternContentUnits") == "objectBoundingBox") {
        if (!has_area(box_for(reader, user, extent))) return std::nullopt;
        content = Affine::scale(extent.box.width(), extent.box.height());
    }
    const Reader::Visit visit(reader, server.element());
    const XmlElement& holder =
        server.first([](const XmlElement& each) { return !each.children.empty(); });
    if (holder.children.empty()) return std::nullopt;
    pattern.items = draw_children(reader, holder, reader.scope_inside(holder, viewport));
    if (content != Affine{}) {
        Item scaled = group_of(std::exchange(pattern.items, {}), content);
        pattern.items.push_back(std::move(scaled));
    }
    return Paint{std::make_shared<const Pattern>(std::move(pattern))};
}

}  // namespace

std::optional<Paint> paint_from_server(Reader& reader, std::string_view url, const XmlElement& user,
                                       const Viewport& viewport, const Extent& extent) {
    const XmlElement* const element =
        reader.follow(url, "linearGradient radialGradient pattern", user);
    if (element == nullptr) return std::nullopt;
    const Server server(reader, *element, viewport);
    return element->name == "pattern" ? read_pattern(reader, server, user, viewport, extent)
                                      : read_gradient(reader, server, extent);
}

}  // namespace cubist::svg
