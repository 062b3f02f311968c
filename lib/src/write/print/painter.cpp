#include "write/print/painter.hpp"

#include "base/checkpoint.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/budget.hpp"
#include "picture/items.hpp"
#include "picture/page.hpp"

namespace cubist::pdf {
namespace {

using namespace picture;

constexpr double largest_pen = 1000;  // In points.

/// Whether it paints no point twice, so that an opacity can go to its colour.
bool is_one_coat(const Item& item) {
    if (const auto* const shape = std::get_if<Shape>(&item.content))
        return shape->painting.fill.is_none() || shape->painting.stroke.is_none();
    const auto* const group = std::get_if<Group>(&item.content);
    if (group == nullptr) return true;
    const std::span<const Item> items = items_of(*group);
    return items.size() == 1 && items[0].blend_mode.empty() && is_one_coat(items[0]);
}

bool has_blending(std::span<const Item> items) {
    return std::ranges::any_of(items, [](const Item& item) {
        const auto* const group = std::get_if<Group>(&item.content);
        return !item.blend_mode.empty() ||
               (group != nullptr && !item.isolated && has_blending(items_of(*group)));
    });
}

/// A stroke that does not scale can reach anywhere.
bool has_unscaled_stroke(const Item& item) {
    if (const auto* const shape = std::get_if<Shape>(&item.content))
        return shape->painting.non_scaling_stroke;
    const auto* const group = std::get_if<Group>(&item.content);
    return group != nullptr && std::ranges::any_of(items_of(*group), has_unscaled_stroke);
}

/// PDF has no direction for a square cap on a contour without length, and SVG takes the x axis.
Path with_square_dots(const Path& path, double width) {
    constexpr double share_of_width = 1e-3;
    PathBuilder out;
    for (const Contour& contour : path.contours()) {
        if (bounds(contour).larger_side() > 0)
            out.add(contour);
        else
            out.move_to(contour.start())
                .line_to(contour.start() + Point{share_of_width * width, 0});
    }
    return out.finish();
}

/// Of a clip path, what is inside its shapes in any paint.
Item as_stencil(Item item) {
    if (auto* const shape = std::get_if<Shape>(&item.content)) {
        shape->painting.fill = {Colour{}};
        shape->painting.stroke = {};
    } else if (auto* const group = std::get_if<Group>(&item.content)) {
        for (Item& inner : group->items)
            inner = as_stencil(std::move(inner));
    }
    item.opacity = 1;
    return item;
}

}  // namespace

Painter::State Painter::State::under(const Affine& transform) const {
    State inner = *this;
    inner.to_start = to_start * transform;
    return inner;
}

Painter::State Painter::State::defining(Role kind) const {
    State inner = *this;
    inner.opacity = 1;
    if (role == Role::picture || kind != Role::definition) inner.role = kind;
    return inner;
}

std::string Painter::operators_of(const Item& item, const Colour& current, double scale) {
    return item_operators(item, {.scale = scale, .current = current});
}

std::string Painter::operators_of(const Picture& picture) {
    const auto* const group = std::get_if<Group>(&picture.root.content);
    if (group == nullptr) throw Error("a picture's root is a group", {picture.file});
    file_ = picture.file;
    const Point size = size_in_points(picture);
    const Box pixels{{}, size / points_a_pixel};
    pixels_to_start_ = {points_a_pixel, 0, 0, -points_a_pixel, 0, size.y};
    // The root is a box of CSS, which turns about its centre and is a group of its own.
    const Affine to_start = pixels_to_start_ * Affine::translate(pixels.centre()) *
                            picture.root.transform * Affine::translate(-pixels.centre());
    const Affine fit = canvas_to_page(picture);
    const std::string content = with_effects(
        picture.root, pixels, {.to_start = to_start, .item = &picture.root},
        [&](const State& state) { return saved(fit, group_operators(*group, state.under(fit))); });
    if (content.empty()) return {};
    const Writer::Form kind =
        has_blending(items_of(*group)) ? Writer::Form::group : Writer::Form::plain;
    return name_of(Resource::form, writer_.add_form({{}, size}, saved(to_start, content), kind)) +
           "Do ";
}

std::string Painter::item_operators(const Item& item, State state) {
    checkpoint();
    if (!item.transform.inverse() || item.opacity <= 0) return {};
    state = state.under(item.transform);
    if (item.line != 0) state.item = &item;
    const auto* const group = std::get_if<Group>(&item.content);
    const bool has_effects = item.opacity < 1 || item.mask || !item.clips.empty() ||
                             !item.blend_mode.empty() || item.isolated ||
                             (group != nullptr && !group->link.empty());
    Box reach = has_effects ? reach_of_content(item) : Box{};
    if (group != nullptr && !group->link.empty() && state.role == Role::picture && !reach.empty())
        links_.push_back({transformed(reach, state.to_start), group->link});
    if (has_effects && has_unscaled_stroke(item))
        reach = reach.grown(reach.larger_side() +
                            largest_pen / (state.scale * state.to_start.max_scale()));

    std::string content = with_effects(item, reach, state, [&](const State& inner) {
        if (group != nullptr) return group_operators(*group, inner);
        if (const auto* const shape = std::get_if<Shape>(&item.content))
            return shape_operators(*shape, inner);
        return image_operators(std::get<Markup>(item.content), inner);
    });
    if (item.letters && state.role == Role::picture) content += letter_operators(*item.letters);
    return saved(item.transform, content);
}

std::string Painter::with_effects(const Item& item, const Box& reach, const State& state,
                                  const std::function<std::string(const State&)>& content) {
    if (!item.filters.empty())
        warn("PDF has no filters, so this is drawn without its filter", state);
    const double opacity = state.opacity * item.opacity;
    const bool is_isolated = (item.isolated || !item.clips.empty() || opacity < 1) &&
                             std::holds_alternative<Group>(item.content) &&
                             has_blending(items_of(std::get<Group>(item.content)));
    const bool is_layer = item.mask || !item.blend_mode.empty() || is_isolated ||
                          (item.opacity < 1 && !is_one_coat(item));
    State inner = state;
    inner.opacity = is_layer ? 1 : opacity;
    std::string text = content(inner);
    for (const Clip& clip : item.clips)
        text = clipped(text, clip, reach, state);
    if (!is_layer || text.empty()) return text;

    text = call(reach, text, Writer::Form::group);
    if (const Mask* const mask = item.mask.get()) {
        const Role role = mask->alpha        ? Role::definition
                          : mask->linear_rgb ? Role::linear_luminance
                                             : Role::luminance;
        text = mask_operator(mask->alpha ? "Alpha" : "Luminosity", mask->region,
                             items_operators(mask->items, state.defining(role))) +
               text;
        // Readers differ over a mask that comes together with an opacity or a blend mode.
        if (opacity < 1 || !item.blend_mode.empty()) text = call(reach, text, Writer::Form::group);
    }
    return saved({}, concat(writer_.opacity_operator(opacity),
                            blending_operator(item.blend_mode, state), text));
}

std::string Painter::items_operators(std::span<const Item> items, const State& state) {
    std::string text;
    for (const Item& item : items)
        text += item_operators(item, state);
    return text;
}

std::string Painter::group_operators(const Group& group, State state) {
    state.current = group.current_colour.value_or(state.current);
    if (!group.reused) return items_operators(group.items, state);
    const Item& item = *group.reused;
    const auto [entry, is_new] =
        calls_.try_emplace({&item, concat(colour_operator(state.current, Use::fill), state.opacity,
                                          " ", static_cast<int>(state.role))});
    if (is_new)
        entry->second = call(reach_of(item), item_operators(item, state), Writer::Form::plain);
    return entry->second;
}

std::string Painter::shape_operators(const Shape& shape, const State& state) {
    const Painting& painting = shape.painting;
    const StrokeStyle& style = painting.stroke_style;
    if (shape.path.empty()) return {};
    std::string fill =
        painting.fill.is_none() ? "" : coat_operators(shape.path, painting, Use::fill, state);
    std::string stroke;
    if (!painting.stroke.is_none())
        static_cast<void>(stroke_operators(style));       // Throws if it is out of range.
    if (!painting.stroke.is_none() && style.width > 0) {  // To PDF, 0 is the thinnest line.
        const Affine to_pen = painting.non_scaling_stroke
                                  ? pixels_to_start_.inverse().value_or(Affine{}) * state.to_start
                                  : Affine{};
        const Affine back = to_pen.inverse().value_or(Affine{});
        Path path = transformed(shape.path, to_pen);
        if (style.cap == LineCap::square) path = with_square_dots(path, style.width);
        stroke = coat_operators(path, painting, Use::stroke, state.under(back));
        if (painting.non_scaling_stroke) stroke = saved(back, stroke);
    }
    if (painting.stroke_first) std::swap(fill, stroke);
    return fill.empty() || stroke.empty() ? fill + stroke : saved({}, fill) + stroke;
}

std::string Painter::coat_operators(const Path& path, const Painting& painting, Use use,
                                    const State& state) {
    const Paint& paint = use == Use::fill ? painting.fill : painting.stroke;
    const double opacity = state.opacity * paint.opacity;
    const std::string painted = painting_operators(outline_operators(path, state), painting, use);
    if (const auto* const colour = std::get_if<Colour>(&paint.source))
        return writer_.paint_operators({shown(*colour, state), opacity}, use) + painted;

    // A pattern lies in the space of the form that it is used in.
    const StrokeStyle& style = painting.stroke_style;
    const Box reach = bounds(path).grown(
        use == Use::fill ? 0 : style.width * std::max(2.0, style.miter_limit) / 2);
    const auto* const gradient = std::get_if<std::shared_ptr<const Gradient>>(&paint.source);
    const std::string coat =
        gradient != nullptr
            ? gradient_operators(**gradient, painted, reach, use, state)
            : pattern_operators(*std::get<std::shared_ptr<const Pattern>>(paint.source), painted,
                                use, state);
    if (coat.empty()) return {};
    return writer_.opacity_operator(opacity) +
           call(reach, coat, opacity < 1 ? Writer::Form::group : Writer::Form::plain);
}

std::string Painter::clipped(const std::string& content, const Clip& clip, const Box& reach,
                             const State& state) {
    if (content.empty() || clip.items.empty()) return {};
    const Item& first = clip.items.front();
    const auto* const shape = std::get_if<Shape>(&first.content);
    if (clip.items.size() == 1 && shape != nullptr && first.clips.empty()) {
        if (shape->path.empty()) return {};
        return saved({}, concat(outline_operators(transformed(shape->path, first.transform), state),
                                shape->painting.fill_rule == FillRule::evenodd ? "W* n " : "W n ",
                                content));
    }
    // PDF can intersect clips, but not unite them.
    std::string stencil;
    for (const Item& part : clip.items)
        stencil += item_operators(as_stencil(part), state.defining());
    return saved({}, mask_operator("Alpha", reach, stencil) +
                         call(reach, content, Writer::Form::group));
}

std::string Painter::blending_operator(const std::string& mode, const State& state) {
    if (mode.empty()) return {};
    if (!keyword(mode, "multiply screen overlay darken lighten color-dodge color-burn hard-light "
                       "soft-light difference exclusion hue saturation color luminosity")) {
        warn(concat("PDF does not have the blend mode ", quote(mode), ", so this is drawn without"),
             state);
        return {};
    }
    std::string name;
    for (std::size_t i = 0; i < mode.size(); ++i)
        if (mode[i] != '-')
            name += i == 0 || mode[i - 1] == '-' ? static_cast<char>(to_lower(mode[i]) - 'a' + 'A')
                                                 : to_lower(mode[i]);
    return writer_.state_operator("/BM/" + name);
}

std::string Painter::mask_operator(std::string_view kind, const Box& region,
                                   std::string_view content) {
    const Object form =
        writer_.add_form(region.empty() ? Box{{}, {}} : region, content, Writer::Form::group);
    return writer_.state_operator(concat("/SMask<</S/", kind, "/G ", form, ">>"));
}

std::string Painter::call(const Box& reach, std::string_view content, Writer::Form kind) {
    constexpr double room_for_smoothing = 0.05;
    if (content.empty() || reach.empty()) return {};
    return name_of(Resource::form,
                   writer_.add_form(reach.grown(room_for_smoothing * reach.larger_side()), content,
                                    kind)) +
           "Do ";
}

std::string Painter::outline_operators(Path path, const State& state) const {
    const double tolerance = page_tolerance / (state.scale * state.to_start.max_scale());
    if (path.count(Verb::arc) != 0)
        path = normalise(std::move(path), {.tolerance = tolerance}).path;
    const std::optional<int> decimals = rounds_ ? decimals_for(tolerance) : std::nullopt;
    return path_operators(decimals ? rounded_to(std::move(path), *decimals) : path);
}

std::string Painter::letter_operators(std::span<const Letters> letters) {
    std::vector<PlacedCharacter> characters;
    for (const auto& [text, frame, advance] : letters)
        if (frame.inverse()) characters.push_back({&writer_.fonts().blank(text, advance), frame});
    TextObject text;
    text.show(characters);
    return text.finish();
}

void Painter::warn(std::string message, const State& state) {
    if (!said_.insert(message).second) return;
    warnings_.push_back({std::move(message),
                         {.file = file_,
                          .line = state.item != nullptr ? state.item->line : 0,
                          .column = state.item != nullptr ? state.item->column : 0}});
}

}  // namespace cubist::pdf
