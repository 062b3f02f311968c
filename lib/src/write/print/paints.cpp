// The painter's paints other than plain colours: gradients, patterns and images.

#include "base/text.hpp"
#include "cubist/syntax/path_data.hpp"
#include "picture/items.hpp"
#include "picture/viewport.hpp"
#include "syntax/css/url.hpp"
#include "write/print/painter.hpp"
#include "write/print/shadings.hpp"

namespace cubist::pdf {
namespace {

std::string pattern_setting(Object pattern, Use use) {
    return concat(use == Use::fill ? "/Pattern cs" : "/Pattern CS",
                  name_of(Resource::pattern, pattern), use == Use::fill ? "scn " : "SCN ");
}

}  // namespace

picture::Colour Painter::shown(const picture::Colour& colour, const State& state) {
    const picture::Colour own = colour.current ? state.current : colour;
    if (state.role != Role::luminance && state.role != Role::linear_luminance) return own;
    // PDF weighs the channels of a mask otherwise than SVG does, and agrees with it on greys.
    const auto light = [&](std::uint8_t channel) {
        return state.role == Role::luminance ? channel / 255.0 : to_linear_light(channel / 255.0);
    };
    const auto grey = static_cast<std::uint8_t>(std::lround(
        255 * (0.2125 * light(own.red) + 0.7154 * light(own.green) + 0.0721 * light(own.blue))));
    return {grey, grey, grey};
}

std::string Painter::gradient_operators(picture::Gradient gradient, const std::string& painted,
                                        const Box& reach, Use use, const State& state) {
    const std::optional<Affine> back = gradient.transform.inverse();
    if (!back || gradient.stops.empty()) return {};
    for (picture::Stop& stop : gradient.stops)
        stop.colour = shown(stop.colour, state);
    const bool has_no_extent = gradient.start == gradient.end &&
                               (!gradient.radial || gradient.start_radius == gradient.end_radius);
    if (has_no_extent)
        return writer_.paint_operators(
                   {gradient.stops.back().colour, gradient.stops.back().opacity}, use) +
               painted;

    const Box area = transformed(reach, *back);
    File& file = writer_.file();
    std::string setting = pattern_setting(
        file.share(concat("<</PatternType 2/Matrix[", operands(gradient.transform), "]/Shading ",
                          add_shading(file, gradient, Shaded::colour, area), ">>")),
        use);
    const double first = gradient.stops[0].opacity;
    if (std::ranges::all_of(gradient.stops,
                            [&](const picture::Stop& stop) { return stop.opacity == first; }))
        return writer_.opacity_operator(first) + setting + painted;
    const std::string ramp =
        name_of(Resource::shading, add_shading(file, gradient, Shaded::opacity, area)) + "sh ";
    // Without a group, Ghostscript applies the mask twice.
    const std::string mask = mask_operator("Luminosity", reach.grown(reach.larger_side()),
                                           saved(gradient.transform, ramp));
    return mask + call(reach, setting + painted, Writer::Form::group);
}

std::string Painter::pattern_operators(const picture::Pattern& pattern, const std::string& painted,
                                       Use use, const State& state) {
    const Affine to_user = pattern.transform * Affine::translate(pattern.tile.min);
    const std::string tile = picture::has_area(pattern.tile)
                                 ? items_operators(pattern.items, state.under(to_user).defining())
                                 : "";
    if (tile.empty()) return {};
    const Point size = pattern.tile.max - pattern.tile.min;
    return pattern_setting(
               writer_.file().share_stream(
                   concat("/PatternType 1/PaintType 1/TilingType 1/BBox", array_of({{}, size}),
                          "/XStep ", operands({size.x}), "/YStep ", operands({size.y}), "/Matrix[",
                          operands(to_user), "]", resources_of(tile)),
                   tile),
               use) +
           painted;
}

std::string Painter::image_operators(const picture::Markup& image, const State& state) {
    const auto refuse = [&](std::string_view reason) {
        warn(concat(reason, ", so the PDF leaves it out"), state);
        return std::string();
    };
    if (image.name != "image") return refuse("this text has no outlines");
    const std::optional<std::string> bytes = css::data_of(attribute_of(image, "href"));
    if (!bytes) return refuse("the image is not in the document, and other files are never read");
    const Image* stored = nullptr;
    try {
        stored = &writer_.images().add(*bytes, !keyword(attribute_of(image, "image-rendering"),
                                                        "pixelated crisp-edges optimizeSpeed"));
    } catch (const Error& error) {
        return refuse(error.diagnostic().message);
    }
    const auto number = [&](std::string_view name) {
        return read_number(attribute_of(image, name));
    };
    const Point corner{number("x").value_or(0), number("y").value_or(0)};
    const Point own = stored->size;
    const double width = number("width").value_or(own.x * number("height").value_or(own.y) / own.y);
    const Point size{width, number("height").value_or(own.y * width / own.x)};
    if (!(size.x > 0 && size.y > 0)) return {};
    const Affine place =
        Affine::translate(corner) *
        picture::fit_view_box({{}, own}, size, attribute_of(image, "preserveAspectRatio")) *
        Affine{own.x, 0, 0, -own.y, 0, own.y} * stored->upright;
    return saved({}, concat(operands({corner.x, corner.y, size.x, size.y}), "re W n ",
                            writer_.opacity_operator(state.opacity), operands(place), "cm",
                            name_of(Resource::form, stored->object), "Do "));
}

}  // namespace cubist::pdf
