#include "svg/bake/areas.hpp"

#include "cubist/curve/features.hpp"
#include "cubist/normalise/combine.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "picture/items.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

bool is_plain(const Clip& clip) {
    return std::ranges::all_of(clip.items, [](const Item& item) {
        return std::holds_alternative<Shape>(item.content) &&
               std::ranges::all_of(item.clips, is_plain);
    });
}

bool paints_only_areas(const Item& item, const NormaliseOptions& options) {
    if (!item.filters.empty() || !item.blend_mode.empty()) return false;
    if (const auto* group = std::get_if<Group>(&item.content))
        return std::ranges::all_of(
            group->items, [&](const Item& inner) { return paints_only_areas(inner, options); });
    const auto* shape = std::get_if<Shape>(&item.content);
    return shape != nullptr &&
           (shape->painting.stroke.is_none() || options.outline_strokes || options.centre_lines);
}

/// The region as far as it matters inside a box. If its edge does not come there, that is all of
/// the box or nothing.
std::optional<Path> plain_part(const Path& region, const Box& box) {
    constexpr std::size_t short_edge = 64;
    if (region.verbs().size() <= short_edge || box.empty()) return std::nullopt;
    for (const Contour contour : region.contours()) {
        if (!contour.closed()) return std::nullopt;
        for (const Segment& segment : contour.segments())
            if (bounds(segment).touches(box)) return std::nullopt;
    }
    return winding_number(region, box.centre()) != 0 ? rectangle(box) : Path();
}

}  // namespace

bool can_cut_clips(const Item& item, const NormaliseOptions& options) {
    return paints_only_areas(item, options) && std::ranges::all_of(item.clips, is_plain);
}

Approximation region_of(const Clip& clip, const Affine& transform, double tolerance,
                        const Limits& limits) {
    PathBuilder all;
    double bound = 0;
    for (const Item& part : clip.items) {
        const Affine map = transform * part.transform;
        const Shape& shape = std::get<Shape>(part.content);
        // Each part is made positive, so that together they fill their union.
        Approximation area = remove_overlaps(
            {transformed(shape.path, map), shape.painting.fill_rule}, tolerance, limits);
        area.error_bound += shape.error_bound * map.max_scale();
        for (const Clip& inner : part.clips)
            area = cut(area, FillRule::nonzero, region_of(inner, map, tolerance, limits), tolerance,
                       limits);
        all.add(area.path);
        bound = std::max(bound, area.error_bound);
    }
    return {all.finish(), bound};
}

Approximation cut(const Approximation& area, FillRule rule, const Approximation& region,
                  double tolerance, const Limits& limits) {
    const std::optional<Path> plain = plain_part(region.path, bounds(area.path).grown(tolerance));
    Approximation rest = combine({area.path, rule}, Operation::intersect,
                                 {plain ? *plain : region.path}, tolerance, limits);
    rest.error_bound += std::max(area.error_bound, region.error_bound);
    return rest;
}

void part_stroke_from_fill(Item& item, const NormaliseOptions& options) {
    auto* const shape = std::get_if<Shape>(&item.content);
    if (shape == nullptr || shape->painting.stroke.is_none() || shape->painting.fill.is_none())
        return;
    const bool cuts_lines = options.centre_lines && options.apply_clips;
    if (!options.outline_strokes && !options.remove_overlaps && options.offset == 0 && !cuts_lines)
        return;
    Shape fill = std::move(*shape);
    Shape stroke = fill;
    fill.painting.stroke = {};
    stroke.painting.fill = {};
    stroke.painting.fill_rule = FillRule::nonzero;

    std::vector<Item> layers(2);
    const std::size_t fill_layer = fill.painting.stroke_first ? 1 : 0;
    layers[fill_layer].content = std::move(fill);
    layers[1 - fill_layer].content = std::move(stroke);
    for (Item& layer : layers) {
        layer.line = item.line;
        layer.column = item.column;
    }
    item.content = Group{std::move(layers), {}};
}

}  // namespace cubist::svg
