#include "svg/areas.hpp"

#include "base/places.hpp"
#include "cubist/normalise/combine.hpp"
#include "cubist/path/builder.hpp"
#include "svg/drawing.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

bool is_plain(const Clip& clip) {
    return std::ranges::all_of(clip.items, [](const Item& item) {
        return std::holds_alternative<Shape>(item.content) &&
               std::ranges::all_of(item.clips, is_plain);
    });
}

/// Whether cutting its fills is the same as clipping it.
bool can_be_cut(const Item& item) {
    if (!item.filters.empty() || !item.blend_mode.empty()) return false;
    if (const auto* group = std::get_if<Group>(&item.content))
        return std::ranges::all_of(group->items, can_be_cut);
    const auto* shape = std::get_if<Shape>(&item.content);
    return shape != nullptr && shape->painting.stroke.is_none();
}

class AreaPass {
public:
    AreaPass(const Document& document, const NormaliseOptions& options, Warnings* warnings)
        : file_(document.file), options_(options), warnings_(warnings) {
        const auto width = std::ranges::find(document.frame, "width", &Attribute::name);
        const double pixels = width != document.frame.end()
                                  ? parse_length(width->value, {}).value_or(Length{}).units
                                  : 0;
        if (pixels > 0 && document.canvas.width() > 0) pixel_ = document.canvas.width() / pixels;
    }

    /// `outer` leads from the items' parent to the canvas.
    void prepare(std::vector<Item>& items, const Affine& outer) {
        for (Item& item : items) {
            const auto unless_placed = [&](Location& location) {
                if (location.file.empty() && location.line == 0) location = place(item);
            };
            with_place(unless_placed, [&] { prepare(item, outer * item.transform); });
        }
    }

private:
    [[nodiscard]] Location place(const Item& item) const { return {file_, item.line, item.column}; }
    void warn(const Item& item, std::string message) {
        if (warnings_ != nullptr) warnings_->push_back({std::move(message), place(item)});
    }
    [[nodiscard]] double tolerance_in(const Affine& to_canvas) const {
        return *options_.tolerance / to_canvas.max_scale();
    }

    void prepare(Item& item, const Affine& to_canvas) {
        if (item.mask) {
            Mask mask = *item.mask;
            prepare(mask.items, to_canvas);
            item.mask = std::make_shared<Mask>(std::move(mask));
        }
        if (auto* const group = std::get_if<Group>(&item.content)) {
            prepare(group->items, to_canvas);
        } else if (auto* const shape = std::get_if<Shape>(&item.content)) {
            prepare(shape->painting.fill, to_canvas);
            prepare(shape->painting.stroke, to_canvas);
            if (!shape->painting.stroke.is_none()) part_stroke(item, to_canvas);
        }
        if (!options_.apply_clips || item.clips.empty()) return;
        if (!can_be_cut(item) || !std::ranges::all_of(item.clips, is_plain))
            return warn(item, "a clip path stays, since text, an image, a filter, blending or a "
                              "stroke that is not outlined is involved");
        for (const Clip& clip : std::exchange(item.clips, {}))
            cut(item, region_of(clip, to_canvas), to_canvas);
    }

    void prepare(Paint& paint, const Affine& to_canvas) {
        auto* const pattern = std::get_if<std::shared_ptr<const Pattern>>(&paint.source);
        if (pattern == nullptr) return;
        Pattern copy = **pattern;
        prepare(copy.items, to_canvas * copy.transform);
        *pattern = std::make_shared<Pattern>(std::move(copy));
    }

    Shape outlined(const Item& item, const Shape& stroked, const Affine& to_canvas) {
        const Painting& painting = stroked.painting;
        // A stroke that does not scale is drawn in pixels, and then brought back.
        Affine to_pen;
        if (painting.non_scaling_stroke) {
            warn(item, "a non-scaling stroke is outlined at the document's own size");
            to_pen = Affine::scale(1 / pixel_) * to_canvas;
        }
        Approximation result = cubist::normalise(transformed(stroked.path, to_pen),
                                                 {.tolerance = tolerance_in(to_canvas) / 2,
                                                  .transform = to_pen.inverse().value_or(Affine{}),
                                                  .arc_fit = options_.arc_fit,
                                                  .stroke = painting.stroke_style,
                                                  .outline_strokes = true,
                                                  .limits = options_.limits});
        Shape shape{std::move(result.path), stroked.error_bound + result.error_bound, {}};
        shape.painting.fill = painting.stroke;
        shape.painting.crisp_edges = painting.crisp_edges;
        return shape;
    }

    /// A fill whose contours are to change cannot share them with a stroke.
    void part_stroke(Item& item, const Affine& to_canvas) {
        Shape fill = std::get<Shape>(item.content);
        const bool filled = !fill.painting.fill.is_none();
        if (!options_.outline_strokes &&
            !(filled && (options_.remove_overlaps || options_.offset != 0)))
            return;
        Shape stroke = fill;
        stroke.painting.fill = fill.painting.stroke = {};
        stroke.painting.fill_rule = FillRule::nonzero;
        if (options_.outline_strokes) stroke = outlined(item, stroke, to_canvas);
        if (!filled) {
            item.content = std::move(stroke);
            return;
        }
        std::vector<Item> layers(2);
        const std::size_t fill_layer = fill.painting.stroke_first ? 1 : 0;
        layers[fill_layer].content = std::move(fill);
        layers[1 - fill_layer].content = std::move(stroke);
        for (Item& layer : layers)
            std::tie(layer.line, layer.column) = std::pair(item.line, item.column);
        item.content = Group{std::move(layers), {}};
    }

    /// Each part is made positive, so that together they fill their union.
    Approximation region_of(const Clip& clip, const Affine& to_canvas) {
        PathBuilder all;
        double bound = 0;
        const Path nothing;
        for (Item part : clip.items) {
            for (const Clip& inner : std::exchange(part.clips, {}))
                cut(part, region_of(inner, to_canvas * part.transform), to_canvas * part.transform);
            const Shape& shape = std::get<Shape>(part.content);
            const Approximation area =
                combine({transformed(shape.path, part.transform), shape.painting.fill_rule},
                        Operation::unite, {nothing}, tolerance_in(to_canvas) / 64, options_.limits);
            all.add(area.path);
            bound =
                std::max(bound, area.error_bound + shape.error_bound * part.transform.max_scale());
        }
        return {all.finish(), bound};
    }

    /// `region` is in the space of the item's content.
    void cut(Item& item, const Approximation& region, const Affine& to_canvas) {
        if (auto* const shape = std::get_if<Shape>(&item.content)) {
            Approximation rest =
                combine({shape->path, shape->painting.fill_rule}, Operation::intersect,
                        {region.path}, tolerance_in(to_canvas) / 64, options_.limits);
            shape->path = std::move(rest.path);
            shape->error_bound =
                std::max(shape->error_bound, region.error_bound) + rest.error_bound;
            shape->painting.fill_rule = FillRule::nonzero;
            return;
        }
        for (Item& inner : std::get<Group>(item.content).items) {
            const Affine back = inner.transform.inverse().value_or(Affine{});
            cut(inner, {transformed(region.path, back), region.error_bound * back.max_scale()},
                to_canvas * inner.transform);
        }
    }

    const std::string& file_;
    const NormaliseOptions& options_;
    Warnings* warnings_;
    double pixel_ = 1;  // In the units of the canvas.
};

}  // namespace

void prepare_areas(Document& document, const NormaliseOptions& options, Warnings* warnings) {
    if (options.outline_strokes || options.remove_overlaps || options.apply_clips ||
        options.offset != 0)
        AreaPass(document, options, warnings)
            .prepare(std::get<Group>(document.root.content).items, options.transform);
}

}  // namespace cubist::svg
