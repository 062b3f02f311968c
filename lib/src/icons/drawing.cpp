#include "icons/drawing.hpp"

#include "cubist/normalise/combine.hpp"
#include "normalise/budget.hpp"
#include "picture/items.hpp"
#include "picture/page.hpp"
#include "picture/viewport.hpp"

#include <algorithm>
#include <cmath>

namespace cubist::icons {
namespace {

using namespace picture;

/// The root's own effects are in pixels, and a silhouette leaves them alone. So they move inside.
void take_effects_from_root(Picture& picture) {
    Item& root = picture.root;
    if (root.opacity == 1 && root.clips.empty() && !root.mask && root.filters.empty() &&
        root.transform == Affine{})
        return;
    const Affine to_pixels = canvas_to_page(picture);
    Item outer = std::exchange(root, {});
    outer.content =
        Group{{group_of(std::move(std::get<Group>(outer.content).items), to_pixels)}, {}};
    outer.transform = to_pixels.inverse().value_or(Affine{}) * outer.transform;
    root = group_of({std::move(outer)});
}

void note_paints(const Picture& picture, Silhouette kind, Drawing& drawing) {
    constexpr std::uint8_t full = 255;
    std::vector<Colour> inks;
    const auto note = [&](const Paint& paint, double opacity) {
        drawing.has_opacity |= paint.opacity * opacity < 1;
        const auto* const colour = std::get_if<Colour>(&paint.source);
        if (colour == nullptr || colour->red != colour->green || colour->red != colour->blue) {
            drawing.has_colours = true;
        } else if (kind != Silhouette::dark || colour->red != full) {
            inks.push_back(colour->current ? Colour{} : *colour);
        }
    };
    for (const Outline& outline : outlines(picture)) {
        if (outline.opacity == 0) continue;
        if (is_visible(outline.painting.fill)) note(outline.painting.fill, outline.opacity);
        if (is_visible(outline.painting.stroke)) note(outline.painting.stroke, outline.opacity);
    }
    drawing.has_colours |= std::ranges::adjacent_find(inks, std::not_equal_to{}) != inks.end();
}

/// Whatever the normal form has left of transforms and of the even-odd rule goes too.
void make_plain(Item& item, const Affine& outside, double tolerance, const Limits& limits) {
    const Affine map = outside * std::exchange(item.transform, {});
    const auto make_all_plain = [&](std::vector<Item>& items) {
        for (Item& inner : items)
            make_plain(inner, map, tolerance, limits);
    };
    for (Clip& clip : item.clips)
        make_all_plain(clip.items);
    if (item.mask) {
        Mask mask = *item.mask;
        make_all_plain(mask.items);
        mask.region = transformed(mask.region, map);
        item.mask = std::make_shared<const Mask>(std::move(mask));
    }
    if (auto* const group = std::get_if<Group>(&item.content)) make_all_plain(group->items);
    auto* const shape = std::get_if<Shape>(&item.content);
    if (shape == nullptr) return;
    shape->path = transformed(shape->path, map);
    shape->error_bound *= map.max_scale();
    if (shape->painting.fill_rule == FillRule::evenodd) {
        Approximation area = remove_overlaps({shape->path, FillRule::evenodd}, tolerance, limits);
        shape->path = std::move(area.path);
        shape->error_bound += area.error_bound;
    }
    if (auto* const own =
            std::get_if<std::shared_ptr<const Gradient>>(&shape->painting.fill.source)) {
        Gradient gradient = **own;
        gradient.transform = map * gradient.transform;
        *own = std::make_shared<const Gradient>(std::move(gradient));
    }
}

Item colours_of(Picture picture, NormaliseOptions options, Warnings& warnings) {
    const double tolerance = *options.tolerance;
    const std::optional<Box> page = edge_of_page(picture);
    for (Item& item : std::get<Group>(picture.root.content).items) {
        const Box reach = reach_of(item);
        if (!page || reach.empty() || (page->contains(reach.min) && page->contains(reach.max)))
            continue;
        // Beside the item's own clips, so that it still blends with those before it.
        item.clips.push_back(clip_to(*page));
        item.clips.back().items.front().transform = item.transform.inverse().value_or(Affine{});
    }
    options.tolerance = (1 - clip_share) * tolerance;
    options.outline_strokes = options.remove_overlaps = options.apply_clips = true;
    Warnings raised;
    Item root = normalise(std::move(picture), options, &raised).root;
    for (Diagnostic& warning : raised)
        if (!warning.message.starts_with("a clip path stays"))
            warnings.push_back(std::move(warning));
    make_plain(root, {}, clip_share * tolerance, options.limits);
    return root;
}

}  // namespace

Drawing drawing_of(const Icon& icon, const IconOptions& options, double tolerance,
                   Warnings& warnings) {
    Picture picture = svg::read_document(
        icon.svg, {.limits = options.limits, .text = options.text, .dissolve_groups = true},
        &warnings, place_of(icon));
    const Box canvas = picture.canvas;
    if (!has_area(canvas))
        throw Error("it has neither a viewBox nor a width and a height, so its size is unknown");
    take_effects_from_root(picture);
    picture.frame.clear();  // Only the view box counts.
    picture.view_box = canvas;

    const double scale = metrics.units_per_em / canvas.height();
    NormaliseOptions steps{.tolerance = tolerance,
                           .transform = Affine::translate({0, metrics.ascender}) *
                                        Affine::scale(scale, -scale) *
                                        Affine::translate(-canvas.min),
                           .limits = options.limits};
    Drawing drawing{{.name = icon.name, .advance = std::round(scale * canvas.width())}};
    if (options.colour) {
        drawing.colours = colours_of(picture, steps, warnings);
    } else {
        note_paints(picture, options.silhouette, drawing);
    }
    // Beside the colours the silhouette is only a stand-in, whose flaws need no warning.
    steps.silhouette = options.silhouette == Silhouette::dark ? Silhouette::dark : Silhouette::all;
    for (Outline& outline :
         outlines(normalise(std::move(picture), steps, options.colour ? nullptr : &warnings))) {
        drawing.glyph.outline = std::move(outline.path);
        drawing.glyph.error_bound = outline.error_bound;
    }
    return drawing;
}

}  // namespace cubist::icons
