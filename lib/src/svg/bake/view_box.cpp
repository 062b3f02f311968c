#include "cubist/svg/document.hpp"

#include "base/number.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/budget.hpp"
#include "picture/items.hpp"
#include "picture/page.hpp"
#include "picture/viewport.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

/// A box around what a shape paints, and no larger than it need be where it reaches beyond `roomy`.
Box ink_of(const Shape& shape, const Affine& transform, const Box& roomy) {
    const Painting& painting = shape.painting;
    if (!is_visible(painting.fill) && !is_visible(painting.stroke)) return {};
    Box ink = bounds(transformed(shape.path, transform));
    if (!is_visible(painting.stroke)) return ink;
    const StrokeStyle& style = painting.stroke_style;
    const Box most = ink.grown(style.width * style.miter_limit * transform.max_scale());
    if (painting.non_scaling_stroke || (roomy.contains(most.min) && roomy.contains(most.max)))
        return most;
    StrokeStyle solid = style;
    solid.dashes.clear();
    ink.include(
        bounds(cubist::normalise(shape.path,
                                 {.transform = transform, .stroke = solid, .outline_strokes = true})
                   .path));
    return ink;
}

/// What the page showed and what it shows now, both in the new units.
struct Window {
    Box before;
    Box after;

    [[nodiscard]] Box roomy() const {
        return before.grown(tolerance_for_size(after.larger_side()));
    }
    [[nodiscard]] bool has_changed() const { return shows_anew(after); }

    [[nodiscard]] bool shows_anew(const Box& ink) const {
        return std::ranges::any_of(std::array{&Point::x, &Point::y}, [&](double Point::*axis) {
            return std::max(ink.min.*axis, after.min.*axis) < roomy().min.*axis ||
                   std::min(ink.max.*axis, after.max.*axis) > roomy().max.*axis;
        });
    }

    /// True where it is not known how far the ink reaches.
    [[nodiscard]] bool uncovers(const Item& item, const Affine& outside) const {
        if (!item.filters.empty() || std::holds_alternative<Markup>(item.content)) return true;
        const Affine transform = outside * item.transform;
        if (const auto* shape = std::get_if<Shape>(&item.content))
            return shows_anew(ink_of(*shape, transform, roomy()));
        return std::ranges::any_of(std::get<Group>(item.content).items,
                                   [&](const Item& inner) { return uncovers(inner, transform); });
    }
};

/// `box` is in the space of the item's parent.
void clip(Item& item, const Box& box) {
    Clip clip = clip_to(box);
    clip.items.front().transform = item.transform.inverse().value_or(Affine{});
    item.clips.push_back(std::move(clip));
}

std::string box_text(const Box& box) {
    std::string text;
    for (const double value : {box.min.x, box.min.y, box.width(), box.height()})
        append_number(text += text.empty() ? "" : " ", value);
    return text;
}

}  // namespace

Document fit_to_view_box(Document document, const Box& view_box) {
    if (!has_area(view_box) || !std::isfinite(view_box.width() + view_box.height()))
        throw Error("a view box needs a width and a height above zero");
    for (Document& symbol : document.symbols)
        if (has_area(symbol.canvas)) symbol = fit_to_view_box(std::move(symbol), view_box);
    if (!has_area(document.canvas)) {
        if (!document.symbols.empty()) return document;
        throw Error("the document has no size that could be fitted into a view box",
                    {document.file});
    }
    if (document.view_box == view_box) return document;
    const Affine fit = Affine::translate(view_box.min) *
                       fit_view_box(document.canvas, view_box.max - view_box.min, "");
    const Window window{transformed(shown_of(document.canvas, document), fit),
                        shown_of(view_box, document)};
    if (window.has_changed() && (!document.root.clips.empty() || document.root.mask))
        throw Error("a clip path or a mask on the root cannot follow it into a view box of other "
                    "proportions; put it on a group",
                    {document.file});
    const bool hides_ink = std::ranges::count(document.frame, "overflow", &Attribute::name) == 0;
    if (auto* const group = std::get_if<Group>(&document.root.content)) {
        for (Item& item : group->items) {
            item.transform = fit * item.transform;
            if (hides_ink && window.has_changed() && window.uncovers(item, {}))
                clip(item, window.before);
        }
    }
    for (Markup& view : document.carried)
        for (Attribute& attribute : view.attributes)
            if (const std::optional<Box> box =
                    attribute.name == "viewBox" ? parse_view_box(attribute.value) : std::nullopt)
                attribute.value = box_text(transformed(*box, fit));
    document.view_box = document.canvas = view_box;
    return document;
}

Document fit_to_view_box(Document document, const Box& view_box, Warnings* warnings) {
    const Box before = document.canvas;
    const double old_pixel = pixel_of(document);
    document = fit_to_view_box(std::move(document), view_box);
    if (warnings == nullptr || !physical_size(document) || !has_area(before)) return document;
    const double scale = fit_view_box(before, view_box.max - view_box.min, "").max_scale();
    const double growth = round_significant(scale * old_pixel / pixel_of(document), 4);
    if (growth != 1)
        warnings->push_back(
            {concat(
                 "the page keeps its size, so in a view box of these proportions the drawing is ",
                 growth, " times as large"),
             {document.file}});
    return document;
}

}  // namespace cubist::svg
