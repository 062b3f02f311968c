#include "base/places.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/svg/document.hpp"
#include "normalise/budget.hpp"
#include "svg/areas.hpp"
#include "svg/drawing.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

/// Where content is going: the transform to bake into it, and by how much the transforms that
/// stay outside it will still magnify it.
struct Space {
    Affine transform;
    double magnification = 1;
    bool is_definition = false;  // A clip path, a mask or a pattern, which an offset leaves alone.

    [[nodiscard]] Space inside(const Affine& kept) const {
        return {{}, magnification * kept.max_scale(), is_definition};
    }
    [[nodiscard]] Space definition() const { return {transform, magnification, true}; }
};

bool keeps_axes(const Affine& map) {
    return (map.b == 0 && map.c == 0) || (map.a == 0 && map.d == 0);
}

/// The caps of a contour without length are square to the axes of its own space.
bool has_square_dot(const Shape& shape) {
    if (shape.painting.stroke_style.cap != LineCap::square) return false;
    const auto contours = shape.path.contours();
    return std::any_of(contours.begin(), contours.end(),
                       [](const Contour& contour) { return bounds(contour).larger_side() == 0; });
}

bool must_keep(const Item& item, const Affine& transform) {
    if (!item.filters.empty() || std::holds_alternative<Markup>(item.content)) return true;
    const auto* shape = std::get_if<Shape>(&item.content);
    if (shape == nullptr || shape->painting.stroke.is_none() || shape->painting.non_scaling_stroke)
        return false;
    return !transform.is_similarity() || (!keeps_axes(transform) && has_square_dot(*shape));
}

/// Whether it is a group that carries nothing.
bool dissolves(const Item& item) {
    const auto* group = std::get_if<Group>(&item.content);
    const bool labelled = !item.id.empty() || !item.labels.empty() || !item.descriptions.empty();
    if (group == nullptr || labelled || !item.filters.empty()) return false;
    return group->items.empty() ||
           (item.opacity == 1 && item.clips.empty() && !item.mask && item.blend_mode.empty() &&
            !item.isolated && group->link.empty());
}

Gradient baked(Gradient gradient, const Affine& transform) {
    const Affine map = transform * gradient.transform;
    gradient.transform = map;
    const Point along = gradient.end - gradient.start;
    if (map.is_similarity()) {
        gradient.end = map(gradient.end);
        gradient.start_radius *= map.max_scale();
        gradient.end_radius *= map.max_scale();
    } else if (gradient.radial) {
        return gradient;
    } else {
        // Lines of one colour stay parallel, but no longer square to the image of the axis.
        const Point across = unit(perpendicular(map.linear(perpendicular(along))));
        gradient.end = map(gradient.start) + dot(map.linear(along), across) * across;
    }
    gradient.start = map(gradient.start);
    gradient.transform = {};
    return gradient;
}

class Baker {
public:
    Baker(const NormaliseOptions& options, std::string file, Warnings* warnings)
        : options_(options), file_(std::move(file)), warnings_(warnings) {}

    void bake(std::vector<Item>& items, const Space& space) {
        for (Item& item : items)
            bake(item, space);
        std::erase_if(items, [](const Item& item) {
            const auto* shape = std::get_if<Shape>(&item.content);
            return shape != nullptr && shape->path.empty();
        });
        if (std::ranges::none_of(items, dissolves)) return;
        std::vector<Item> flat;
        flat.reserve(items.size());
        for (Item& item : items) {
            if (dissolves(item)) {
                std::ranges::move(std::get<Group>(item.content).items, std::back_inserter(flat));
            } else {
                flat.push_back(std::move(item));
            }
        }
        items = std::move(flat);
    }

    void bake_effects(Item& item, const Space& space) {
        for (Clip& clip : item.clips)
            bake(clip.items, space.definition());
        if (item.mask) item.mask = std::make_shared<Mask>(baked_mask(*item.mask, space));
        for (Filter& filter : item.filters)
            bake(filter.definition, space);
    }

private:
    void bake(Item& item, const Space& outer) {
        const Affine total = outer.transform * item.transform;
        const bool keep = must_keep(item, total);
        const Space space =
            keep ? outer.inside(total) : Space{total, outer.magnification, outer.is_definition};
        item.transform = keep ? total : Affine{};
        bake_effects(item, space);
        if (auto* const group = std::get_if<Group>(&item.content)) {
            bake(group->items, space);
        } else if (auto* const shape = std::get_if<Shape>(&item.content)) {
            bake(shape->painting, space);
            convert(*shape, space, item);
        } else {
            bake(std::get<Markup>(item.content), space);
        }
    }

    void bake(Markup& markup, const Space& space) {
        if (markup.painting) bake(*markup.painting, space);
        for (Item& target : markup.target)
            bake(target, space);
        for (Markup& child : markup.children)
            bake(child, space);
    }

    void bake(Painting& painting, const Space& space) {
        bake(painting.fill, space);
        bake(painting.stroke, space);
        if (painting.stroke.is_none() || painting.non_scaling_stroke) return;
        const double scale = space.transform.max_scale();
        painting.stroke_style.width *= scale;
        painting.stroke_style.dash_offset *= scale;
        for (double& dash : painting.stroke_style.dashes)
            dash *= scale;
    }

    void bake(Paint& paint, const Space& space) {
        if (auto* const gradient = std::get_if<std::shared_ptr<const Gradient>>(&paint.source)) {
            if (!(*gradient)->box_units)
                *gradient = std::make_shared<Gradient>(baked(**gradient, space.transform));
        } else if (auto* const pattern =
                       std::get_if<std::shared_ptr<const Pattern>>(&paint.source)) {
            Pattern copy = **pattern;
            copy.transform = space.transform * copy.transform;
            bake(copy.items, space.inside(copy.transform).definition());
            *pattern = std::make_shared<Pattern>(std::move(copy));
        }
    }

    Mask baked_mask(Mask mask, const Space& space) {
        if (!keeps_axes(space.transform)) {  // The region cannot turn, so a clip takes its place.
            Item clipped = group_of(std::exchange(mask.items, {}));
            clipped.clips.push_back(clip_to(mask.region));
            mask.items.push_back(std::move(clipped));
        }
        mask.region = transformed(mask.region, space.transform);
        bake(mask.items, space.definition());
        return mask;
    }

    void convert(Shape& shape, const Space& space, const Item& item) {
        NormaliseOptions options = options_;
        options.transform = space.transform;
        options.tolerance = *options_.tolerance / space.magnification -
                            shape.error_bound * space.transform.max_scale();
        if (options.max_length) *options.max_length /= space.magnification;
        const Painting& painting = shape.painting;
        options.fill_rule = painting.fill_rule;
        options.stroke =
            painting.stroke.is_none() ? std::nullopt : std::optional(painting.stroke_style);
        // Strokes were outlined, or parted from their fills, beforehand.
        options.outline_strokes = false;
        if (space.is_definition) options.offset = 0;
        if (painting.fill.is_none())
            std::tie(options.remove_overlaps, options.offset) = std::pair(false, 0.0);
        if (options.remove_overlaps || options.offset != 0)
            shape.painting.fill_rule = FillRule::nonzero;
        options.offset /= space.magnification;
        const auto place = [&](Location& location) { location = {file_, item.line, item.column}; };
        with_place(place, warnings_, [&](Warnings& raised) {
            Approximation result = cubist::normalise(std::move(shape.path), options, &raised);
            shape.path = std::move(result.path);
            shape.error_bound =
                shape.error_bound * space.transform.max_scale() + result.error_bound;
        });
    }

    NormaliseOptions options_;
    std::string file_;
    Warnings* warnings_;
};

double default_tolerance(const Document& document, const Affine& transform) {
    Box box = document.canvas;
    if (box.larger_side() == 0)
        for (const Outline& outline : outlines(document))
            box.include(bounds(transformed(outline.path, transform)));
    return tolerance_for_size(box.larger_side() > 0 ? box.larger_side() : 1);
}

}  // namespace

Document normalise(Document document, const NormaliseOptions& options, Warnings* warnings) {
    if (!std::holds_alternative<Group>(document.root.content))
        throw Error("a document's root is a group", {document.file});
    NormaliseOptions settled = options;
    if (!settled.tolerance) settled.tolerance = default_tolerance(document, options.transform);
    if (!options.transform.inverse())
        throw Error("the transform flattens the document", {document.file});
    prepare_areas(document, settled, warnings);
    Baker baker(settled, document.file, warnings);
    baker.bake_effects(document.root, {});
    baker.bake(std::get<Group>(document.root.content).items, {options.transform});
    return document;
}

}  // namespace cubist::svg
