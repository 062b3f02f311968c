#include "svg/bake/bake.hpp"

#include "base/places.hpp"
#include "base/text.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/budget.hpp"
#include "picture/items.hpp"
#include "svg/bake/areas.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

/// The caps of a contour without length are square to the axes of its own space.
bool has_square_dot(const Shape& shape) {
    if (shape.painting.stroke_style.cap != LineCap::square) return false;
    const auto contours = shape.path.contours();
    return std::any_of(contours.begin(), contours.end(),
                       [](const Contour& contour) { return bounds(contour).larger_side() == 0; });
}

bool must_keep(const Item& item, const Affine& transform, bool outlines_strokes) {
    if (!item.filters.empty() || std::holds_alternative<Markup>(item.content)) return true;
    const auto* shape = std::get_if<Shape>(&item.content);
    if (shape == nullptr || outlines_strokes || shape->painting.stroke.is_none() ||
        shape->painting.non_scaling_stroke)
        return false;
    return !transform.is_similarity() || (!keeps_axes(transform) && has_square_dot(*shape));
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
    Baker(const Request& request, std::string file, Warnings* warnings)
        : request_(request), file_(std::move(file)), warnings_(warnings) {}

    [[nodiscard]] bool has_moved() const { return has_moved_; }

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
        part_stroke_from_fill(item, request_.options);
        const Affine total = outer.transform * item.transform;
        bool keep = must_keep(item, total, request_.options.outline_strokes);
        if (keep && request_.options.to == Target::arcs) keep = !gives_up_transform(item, total);
        Space space = keep ? outer.inside(total)
                           : Space{total, outer.outside, outer.is_definition, outer.regions};
        item.transform = keep ? total : Affine{};
        if (item.letters && space.transform != Affine{}) {
            std::vector<Letters> moved = *item.letters;
            for (Letters& each : moved)
                each.frame = space.transform * each.frame;
            item.letters = std::make_shared<const std::vector<Letters>>(std::move(moved));
        }
        if (request_.options.apply_clips && !item.clips.empty())
            at(item, [&](Warnings& raised) { take_up_clips(item, space, raised); });
        bake_effects(item, space);
        if (auto* const group = std::get_if<Group>(&item.content)) {
            bake(group->items, space);
        } else if (auto* const shape = std::get_if<Shape>(&item.content)) {
            bake(shape->painting.fill, space);
            bake(shape->painting.stroke, space);
            at(item, [&](Warnings& raised) { convert_counted(*shape, space, raised); });
        } else {
            bake(std::get<Markup>(item.content), space);
        }
    }

    /// Under an uneven transform that stays, circular arcs would be ellipses.
    bool gives_up_transform(const Item& item, const Affine& transform) {
        if (!item.filters.empty() || !std::holds_alternative<Shape>(item.content) ||
            transform.is_similarity())
            return false;
        if (!request_.options.centre_lines && !std::exchange(has_evened_a_stroke_, true))
            at(item, [](Warnings& raised) {
                raised.push_back({"a stretched stroke gets an even width, so that its arcs are "
                                  "circular; `outline_strokes` keeps its shape"});
            });
        return true;
    }

    void convert_counted(Shape& shape, const Space& space, Warnings& warnings) {
        const Limits& limits = request_.options.limits;
        const std::size_t most = std::max(limits.document_segments, limits.segments);
        const std::size_t before = shape.path.verbs().size();
        has_moved_ |= convert(shape, space, request_, warnings);
        added_segments_ += std::max(shape.path.verbs().size(), before) - before;
        if (added_segments_ > most)
            throw Error(concat("the document grows by more than the limit of ", most,
                               " segments; ask for a larger tolerance or length"));
    }

    /// Runs a step whose errors and warnings belong to the item's element.
    void at(const Item& item, auto step) {
        with_place(
            [&](Location& location) {
                location = {file_, item.line, item.column};
            },
            warnings_, step);
    }

    void take_up_clips(Item& item, Space& space, Warnings& warnings) const {
        if (!can_cut_clips(item, request_.options))
            return warnings.push_back(
                {"a clip path stays, since text, an image, a filter, blending or a "
                 "stroke that is not outlined is involved"});
        const double tolerance = clip_share * request_.tolerance / space.magnification();
        for (const Clip& clip : std::exchange(item.clips, {}))
            space.regions.push_back(std::make_shared<Approximation>(
                region_of(clip, space.transform, tolerance, request_.options.limits)));
    }

    void bake(Markup& markup, const Space& space) {
        if (markup.painting) {
            bake(markup.painting->fill, space);
            bake(markup.painting->stroke, space);
        }
        for (Item& target : markup.target)
            bake(target, space);
        for (Markup& child : markup.children)
            bake(child, space);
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

    const Request& request_;
    std::string file_;
    Warnings* warnings_;
    bool has_moved_ = false;
    bool has_evened_a_stroke_ = false;
    std::size_t added_segments_ = 0;
};

}  // namespace

bool bake(Document& document, const Request& request, Warnings* warnings) {
    Baker baker(request, document.file, warnings);
    // The root's own effects are in pixels.
    baker.bake_effects(document.root, {.transform = {}, .outside = Affine::scale(request.pixel)});
    baker.bake(std::get<Group>(document.root.content).items, {request.options.transform});
    return baker.has_moved();
}

}  // namespace cubist::svg
