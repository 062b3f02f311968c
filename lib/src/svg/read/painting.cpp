#include "svg/read/painting.hpp"

#include "cubist/path/measure.hpp"
#include "picture/items.hpp"
#include "svg/read/carried.hpp"
#include "svg/read/markers.hpp"
#include "svg/read/paint_servers.hpp"
#include "svg/read/shapes.hpp"

#include <algorithm>
#include <numbers>

namespace cubist::svg {
namespace {

/// The names in "var(--a, var(--b, red))".
std::shared_ptr<const std::vector<std::string>> variables_in(std::string_view value) {
    if (value.empty()) return nullptr;
    std::vector<std::string> names;
    while (const std::optional<std::string_view> inner = css::arguments_of("var", value)) {
        const std::size_t comma = css::find_outside(*inner, ",");
        names.emplace_back(trim(inner->substr(0, comma)));
        value = trim(inner->substr(std::min(comma + 1, inner->size())));
    }
    return std::make_shared<const std::vector<std::string>>(std::move(names));
}

Paint paint_of(Reader& reader, const PaintStyle& wanted, double opacity, const XmlElement& element,
               const Scope& scope, const Extent& extent) {
    using Kind = PaintStyle::Kind;
    const bool borrowed = wanted.kind == Kind::context_fill || wanted.kind == Kind::context_stroke;
    if (borrowed && scope.context == nullptr) return {};
    const Style& owner = borrowed ? *scope.context : *scope.style;
    const PaintStyle& paint = !borrowed                           ? wanted
                              : wanted.kind == Kind::context_fill ? owner.fill
                                                                  : owner.stroke;

    if (!paint.url.empty()) {
        if (borrowed)
            reader.warn(element, "a gradient or pattern taken from the context is placed as if it "
                                 "were this element's own");
        if (std::optional<Paint> served =
                paint_from_server(reader, paint.url, element, scope.viewport, extent)) {
            served->opacity *= opacity;
            return *served;
        }
    }
    if (paint.kind != Kind::colour) return {};
    const css::Rgba colour = owner.resolve(paint.colour);
    return {colour.colour, colour.alpha * opacity};
}

bool is_before(const Style& style, Layer first, Layer second) {
    return std::ranges::find(style.paint_order, first) <
           std::ranges::find(style.paint_order, second);
}

/// Dashes are in the units in which the path is `pathLength` long.
void apply_path_length(Shape& shape, const XmlElement& element) {
    StrokeStyle& stroke = shape.painting.stroke_style;
    if (stroke.dashes.empty()) return;
    const std::optional<double> stated = parse_ratio(element.get("pathLength"));
    if (!stated || *stated < 0) return;
    const double scale = length(shape.path) / *stated;
    if (!std::isnormal(scale)) {
        stroke.dashes.clear();
        stroke.dash_offset = 0;
        return;
    }
    for (double& dash : stroke.dashes)
        dash *= scale;
    stroke.dash_offset *= scale;
}

/// How far the stroke can reach from the path.
double stroke_reach(const Painting& painting) {
    const StrokeStyle& stroke = painting.stroke_style;
    if (painting.stroke.is_none()) return 0;
    return stroke.width / 2 *
           std::max(stroke.join == LineJoin::miter ? stroke.miter_limit : 1,
                    stroke.cap == LineCap::square ? std::numbers::sqrt2 : 1);
}

Item item_of(Shape shape, const XmlElement& element) {
    Item item;
    item.content = std::move(shape);
    item.line = element.position.line;
    item.column = element.position.column;
    return item;
}

/// A symbol inherits from its user whatever it does not state. So what it does state must be
/// written even where the writer would leave it out.
std::vector<Attribute> stated_defaults(const Painting& painting, const Scope& scope) {
    const Style& style = *scope.style;
    const StrokeStyle own = stroke_style_of(style, scope.viewport);
    const bool is_stroked = !painting.stroke.is_none();
    std::vector<Attribute> attributes;
    const auto add = [&](unsigned property, bool is_left_out, const char* name, std::string value) {
        if ((style.stated & property) != 0 && is_left_out)
            attributes.push_back({name, std::move(value)});
    };
    add(stated::fill, painting.fill.source == Painting{}.fill.source, "fill", "#000");
    add(stated::stroke, !is_stroked, "stroke", "none");
    if (!is_stroked && (style.stated & stated::stroke) != 0) return attributes;
    add(stated::stroke_width, !is_stroked || own.width == 1, "stroke-width", size_text(own.width));
    add(stated::stroke_linecap, !is_stroked || own.cap == LineCap::butt, "stroke-linecap",
        name_of(own.cap));
    add(stated::stroke_linejoin, !is_stroked || own.join == LineJoin::miter, "stroke-linejoin",
        name_of(own.join));
    return attributes;
}

/// The shape and its markers in the order of `paint-order`, which may part fill and stroke.
Item with_markers(Shape shape, std::vector<Item> markers, const XmlElement& element,
                  const Style& style) {
    if (style.paint_order[1] != Layer::markers) {
        markers.insert(style.paint_order[0] == Layer::markers ? markers.end() : markers.begin(),
                       item_of(std::move(shape), element));
        return group_of(std::move(markers));
    }
    Shape stroked = shape;
    stroked.painting.fill = shape.painting.stroke = {};
    if (style.paint_order[0] == Layer::stroke) std::swap(shape, stroked);
    markers.insert(markers.begin(), item_of(std::move(shape), element));
    markers.push_back(item_of(std::move(stroked), element));
    return group_of(std::move(markers));
}

}  // namespace

StrokeStyle stroke_style_of(const Style& style, const Viewport& viewport) {
    StrokeStyle stroke{viewport.other(style.stroke_width), style.stroke_linecap,
                       style.stroke_linejoin, style.stroke_miterlimit};
    if (!style.stroke_dasharray) return stroke;
    for (const Length& dash : *style.stroke_dasharray)
        stroke.dashes.push_back(std::max(0.0, viewport.other(dash)));
    if (std::ranges::all_of(stroke.dashes, [](double dash) { return dash == 0; }))
        stroke.dashes.clear();
    if (!stroke.dashes.empty()) stroke.dash_offset = viewport.other(style.stroke_dashoffset);
    return stroke;
}

Painting painting_of(Reader& reader, const XmlElement& element, const Scope& scope,
                     const Extent& extent) {
    const Style& style = *scope.style;
    Painting painting;
    painting.fill_rule = scope.clipping ? style.clip_rule : style.fill_rule;
    painting.crisp_edges = style.crisp_edges;
    if (scope.clipping) return painting;
    painting.fill = paint_of(reader, style.fill, style.fill_opacity, element, scope, extent);
    painting.fill.variables = variables_in(style.fill.variable);
    if (!(scope.viewport.other(style.stroke_width) > 0)) return painting;
    painting.stroke = paint_of(reader, style.stroke, style.stroke_opacity, element, scope, extent);
    painting.stroke.variables = variables_in(style.stroke.variable);
    if (painting.stroke.is_none() && !painting.stroke.variables) return painting;
    painting.stroke_style = stroke_style_of(style, scope.viewport);
    painting.stroke_first = is_before(style, Layer::stroke, Layer::fill);
    painting.non_scaling_stroke = style.non_scaling_stroke;
    reader.charge(element, sizeof(double) * painting.stroke_style.dashes.size());
    return painting;
}

bool draw_shape(Reader& reader, const XmlElement& element, const Scope& scope, Item& item) {
    const Style& style = *scope.style;
    Shape& shape = item.content.emplace<Shape>();
    shape.path = outline_of(element, style, scope.viewport, reader.reporter());
    if (shape.path.empty()) return false;
    if (scope.copy) reader.charge(element, shape.path.points().size_bytes());

    Extent unasked;
    Extent& extent = scope.extent != nullptr ? *scope.extent : unasked;
    if (scope.extent != nullptr || scope.context != nullptr || !style.fill.url.empty() ||
        !style.stroke.url.empty())
        extent.box = bounds(shape.path);
    if (!style.visible) return false;

    shape.painting = painting_of(reader, element, scope, extent);
    apply_path_length(shape, element);
    std::vector<Item> markers = draw_markers(reader, element, scope, shape.path);
    extent.ink = extent.box.grown(stroke_reach(shape.painting));
    extent.unbounded = !markers.empty() || shape.painting.non_scaling_stroke;
    if (!markers.empty()) {
        item = with_markers(std::move(shape), std::move(markers), element, style);
    } else if (scope.in_kept_symbol) {
        item.labels = stated_defaults(shape.painting, scope);
    }
    return true;
}

}  // namespace cubist::svg
