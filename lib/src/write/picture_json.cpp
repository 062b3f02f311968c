#include "base/number.hpp"
#include "cubist/write/json_writer.hpp"
#include "cubist/write/picture.hpp"
#include "picture/items.hpp"
#include "picture/page.hpp"
#include "write/xml_text.hpp"

namespace cubist::picture {
namespace {

void add_transform(JsonWriter& json, const Affine& map) {
    if (map != Affine{})
        json.key("transform").array(std::array{map.a, map.b, map.c, map.d, map.e, map.f});
}

void add_gradient(JsonWriter& json, const Gradient& gradient) {
    constexpr std::array spreads{"pad", "reflect", "repeat"};
    json.field("kind", gradient.radial ? "radial" : "linear");
    json.field("start", gradient.start).field("end", gradient.end);
    if (gradient.radial)
        json.field("start_radius", gradient.start_radius).field("end_radius", gradient.end_radius);
    add_transform(json, gradient.transform);
    json.field("spread", spreads[static_cast<std::size_t>(gradient.spread)]);
    json.key("stops").objects(gradient.stops, [&](const Stop& stop) {
        json.field("offset", stop.offset).field("colour", colour_text(stop.colour));
        json.field("opacity", stop.opacity);
    });
}

void add_paint(JsonWriter& json, const Paint& paint) {
    if (const auto* const colour = std::get_if<Colour>(&paint.source)) {
        json.field("kind", "colour").field("colour", colour_text(*colour));
    } else if (const auto* gradient = std::get_if<std::shared_ptr<const Gradient>>(&paint.source)) {
        add_gradient(json, **gradient);
    } else {
        json.field("kind", "pattern");
    }
    json.field("opacity", paint.opacity);
}

void add_painting(JsonWriter& json, const Outline& outline) {
    if (outline.filled) {
        add_paint(json.key("fill").begin_object(), outline.painting.fill);
        json.end_object();
    }
    if (outline.stroked) {
        const StrokeStyle& style = outline.painting.stroke_style;
        add_paint(json.key("stroke").begin_object(), outline.painting.stroke);
        json.field("width", style.width).field("cap", name_of(style.cap));
        json.field("join", name_of(style.join)).field("miter_limit", style.miter_limit);
        json.key("dashes").array(style.dashes).field("dash_offset", style.dash_offset).end_object();
    }
    json.field("opacity", outline.opacity);
    add_transform(json, outline.transform);
}

}  // namespace

std::string to_json(const Picture& picture) {
    JsonWriter json;
    json.begin_file();
    if (const Box& canvas = picture.canvas; !canvas.empty())
        json.key("view_box")
            .array(std::array{canvas.min.x, canvas.min.y, canvas.width(), canvas.height()});
    if (const std::optional<Point> size = physical_size(picture)) {
        json.key("physical_size")
            .begin_object()
            .field("width_mm", round_significant(size->x, 12))
            .field("height_mm", round_significant(size->y, 12));
        json.field("unit_mm", round_significant(millimetres_a_pixel / pixel_of(picture), 12))
            .end_object();
    }
    json.key("outlines").lines(outlines(picture), [&](const Outline& outline) {
        json.field("id", outline.id)
            .field("filled", outline.filled)
            .field("stroked", outline.stroked);
        json.field("fill_rule", outline.fill_rule == FillRule::evenodd ? "evenodd" : "nonzero");
        if (outline.clipped) json.field("clipped", true);
        if (outline.masked) json.field("masked", true);
        json.field("path", outline.path).field("error_bound", outline.error_bound);
        add_painting(json, outline);
    });
    return json.end_file().take();
}

}  // namespace cubist::picture
