// COLRv1 has no opacity of a group, no mask and no clip of several shapes. Each becomes a
// composite, which keeps what lies inside another paint.

#include "font/assembly/paints.hpp"

#include "base/text.hpp"
#include "font/read/big_endian.hpp"
#include "font/read/paint_format.hpp"
#include "picture/compositing.hpp"
#include "picture/items.hpp"

#include <algorithm>
#include <set>

namespace cubist::convert {
namespace {

using namespace picture;

constexpr double fraction_one = 1 << 14;
/// A gradient has only whole coordinates, so it is stored at this size, and then transformed.
constexpr double gradient_size = 4096;

/// A paint's table, followed by those that it points to. Empty for one that shows nothing.
struct PaintBytes {
    std::string bytes{};
    std::size_t depth = 0;

    [[nodiscard]] bool empty() const { return bytes.empty(); }
};

/// What of a fill counts.
enum class Use { colour, lightness, geometry };

/// A table that has its format, an offset to `below`, and `fields`.
PaintBytes paint_over(PaintFormat format, const PaintBytes& below, std::string_view fields) {
    constexpr std::size_t format_and_offset = 4;
    std::string table;
    put<1>(table, static_cast<int>(format));
    put<3>(table, format_and_offset + fields.size());
    return {concat(table, fields, below.bytes), below.depth + 1};
}

PaintBytes composite_paint(const PaintBytes& source, unsigned mode, const PaintBytes& backdrop) {
    constexpr std::size_t table_size = 8;
    std::string fields;
    put<1>(fields, mode);
    put<3>(fields, table_size + source.bytes.size());
    return paint_over(PaintFormat::composite,
                      {source.bytes + backdrop.bytes, std::max(source.depth, backdrop.depth)},
                      fields);
}

PaintBytes kept_inside(const PaintBytes& paint, const PaintBytes& cover) {
    if (paint.empty() || cover.empty()) return {};
    return composite_paint(paint, composite_mode::source_in, cover);
}

PaintBytes transformed_paint(PaintBytes paint, const Affine& map) {
    constexpr std::size_t table_size = 7;
    constexpr double largest = 32'767;
    std::string matrix_offset;
    put<3>(matrix_offset, table_size + paint.bytes.size());
    for (const double value : {map.a, map.b, map.c, map.d, map.e, map.f}) {
        if (!(std::abs(value) <= largest))
            throw Error("a gradient lies too far out for the format's coordinates");
        put<4>(paint.bytes, fixed_one * value);
    }
    return paint_over(PaintFormat::transform, paint, matrix_offset);
}

class PaintWriter {
public:
    PaintWriter(SharedPaints& shared, const GlyphOfOutline& glyph_of, Warnings& warnings)
        : shared_(shared), glyph_of_(glyph_of), warnings_(warnings) {}

    PaintBytes paint_of(const Item& item, Use use) {
        if (!item.filters.empty())
            warn(item, "a font has no filters, so the colours are those without the filter");
        const double opacity = use == Use::geometry ? 1 : item.opacity;
        PaintBytes paint;
        if (const auto* const shape = std::get_if<Shape>(&item.content)) {
            paint = shape_paint(item, *shape, opacity, use);
        } else if (const auto* const group = std::get_if<Group>(&item.content)) {
            paint = use == Use::lightness ? light_of(group->items) : stacked(group->items, use);
            if (opacity != 1) paint = kept_inside(paint, solid({0, {}, opacity}, Use::colour));
        } else {
            warn(item, concat("a font cannot hold <", std::get<Markup>(item.content).name, ">"));
        }
        for (const Clip& clip : item.clips)
            paint = kept_inside(paint, stacked(clip.items, Use::geometry));
        if (item.mask) paint = kept_inside(paint, mask_paint(item));
        return paint;
    }

private:
    PaintBytes mask_paint(const Item& item) {
        const Mask& mask = *item.mask;
        if (mask.linear_rgb && !mask.alpha) warn(item, "a font mixes colours only in sRGB");
        return inside(rectangle(mask.region), 0,
                      mask.alpha ? stacked(mask.items, Use::colour) : light_of(mask.items));
    }

    /// Each item hides what is under it, and adds its own light.
    PaintBytes light_of(std::span<const Item> items) {
        PaintBytes light;
        for (const Item& item : items) {
            const PaintBytes own = paint_of(item, Use::lightness);
            if (own.empty()) continue;
            light = light.empty()
                        ? own
                        : composite_paint(own, composite_mode::plus,
                                          composite_paint(paint_of(item, Use::colour),
                                                          composite_mode::backdrop_out, light));
        }
        return light;
    }

    PaintBytes stacked(std::span<const Item> items, Use use) {
        std::vector<PaintBytes> layers;
        for (const Item& item : items) {
            PaintBytes paint = paint_of(item, use);
            if (paint.empty()) continue;
            const auto blend = std::ranges::find(composite_mode::blends, item.blend_mode);
            if (blend != composite_mode::blends.end() && !layers.empty())
                paint = composite_paint(
                    paint,
                    composite_mode::plus +
                        static_cast<unsigned>(blend - composite_mode::blends.begin()),
                    layered(std::exchange(layers, {})));
            layers.push_back(std::move(paint));
        }
        return layered(layers);
    }

    PaintBytes layered(std::span<const PaintBytes> layers) {
        constexpr std::size_t most_layers = 255;
        if (layers.size() < 2) return layers.empty() ? PaintBytes{} : layers[0];
        if (layers.size() > most_layers) {
            const std::size_t half = layers.size() / 2;
            return layered(std::array{layered(layers.first(half)), layered(layers.subspan(half))});
        }
        PaintBytes paint;
        std::vector<std::string> tables;
        for (const PaintBytes& layer : layers) {
            tables.push_back(layer.bytes);
            paint.depth = std::max(paint.depth, layer.depth + 1);
        }
        put<1>(paint.bytes, static_cast<int>(PaintFormat::layers), layers.size());
        put<4>(paint.bytes, shared_.index_of(tables));
        return paint;
    }

    PaintBytes inside(const Path& outline, double error_bound, const PaintBytes& paint) {
        if (paint.empty() || outline.empty()) return {};
        std::string glyph;
        put<2>(glyph, glyph_of_(outline, error_bound));
        return paint_over(PaintFormat::glyph, paint, glyph);
    }

    PaintBytes shape_paint(const Item& item, const Shape& shape, double opacity, Use use) {
        const Paint& fill = shape.painting.fill;
        opacity *= fill.opacity;
        PaintBytes paint;
        if (use == Use::geometry) {
            paint = solid({}, Use::colour);
        } else if (!is_visible(fill)) {
            return {};
        } else if (const auto* const colour = std::get_if<Colour>(&fill.source)) {
            paint = solid({0, *colour, opacity}, use);
        } else if (const auto* const own =
                       std::get_if<std::shared_ptr<const Gradient>>(&fill.source)) {
            if ((*own)->linear_rgb) warn(item, "a font mixes colours only in sRGB");
            paint = gradient_paint(**own, opacity, use);
        } else {
            warn(item, "a font has no patterns, so this shape takes the colour of the text");
            paint = solid({0, {.current = true}, opacity}, Use::colour);
        }
        return inside(shape.path, shape.error_bound, paint);
    }

    void put_colour(std::string& table, const Stop& stop, Use use) {
        const bool is_light = use == Use::lightness;
        put<2>(table, shared_.index_of(is_light ? Colour{} : stop.colour, 1),
               fraction_one * stop.opacity * (is_light ? lightness_of(stop.colour) : 1));
    }

    PaintBytes solid(const Stop& stop, Use use) {
        PaintBytes paint{.depth = 1};
        put<1>(paint.bytes, static_cast<int>(PaintFormat::solid));
        put_colour(paint.bytes, stop, use);
        return paint;
    }

    PaintBytes colour_line(const Gradient& gradient, double opacity, Use use) {
        // Here a gradient repeats from its first stop to its last, and not from 0 to 1.
        std::vector<Stop> stops = gradient.stops;
        if (stops.front().offset > 0)
            stops.insert(stops.begin(), {0, stops.front().colour, stops.front().opacity});
        if (stops.back().offset < 1)
            stops.push_back({1, stops.back().colour, stops.back().opacity});
        PaintBytes line;
        put<1>(line.bytes, gradient.spread == Gradient::Spread::repeat    ? 1
                           : gradient.spread == Gradient::Spread::reflect ? 2
                                                                          : 0);
        put<2>(line.bytes, checked_u16(stops.size()));
        for (Stop& stop : stops) {
            stop.opacity *= opacity;
            put<2>(line.bytes, fraction_one * stop.offset);
            put_colour(line.bytes, stop, use);
        }
        return line;
    }

    PaintBytes gradient_paint(const Gradient& gradient, double opacity, Use use) {
        const PaintBytes line = colour_line(gradient, opacity, use);
        const Point way = gradient.end - gradient.start;
        const Affine from_start = gradient.transform * Affine::translate(gradient.start);
        std::string fields;
        if (!gradient.radial) {
            const Point step = way / gradient_size;
            put<2>(fields, 0, 0, gradient_size, 0, 0, gradient_size);
            return transformed_paint(paint_over(PaintFormat::linear, line, fields),
                                     from_start * Affine{step.x, step.y, -step.y, step.x, 0, 0});
        }
        const double step =
            std::max({norm(way), gradient.start_radius, gradient.end_radius}) / gradient_size;
        put<2>(fields, 0, 0, gradient.start_radius / step);
        put<2>(fields, way.x / step, way.y / step, gradient.end_radius / step);
        return transformed_paint(paint_over(PaintFormat::radial, line, fields),
                                 from_start * Affine::scale(step));
    }

    void warn(const Item& item, const std::string& message) {
        if (said_.insert(message).second)
            warnings_.push_back({message, {.line = item.line, .column = item.column}});
    }

    SharedPaints& shared_;
    const GlyphOfOutline& glyph_of_;
    Warnings& warnings_;
    std::set<std::string> said_;
};

}  // namespace

std::string paint_graph_of(const Item& item, SharedPaints& shared, const GlyphOfOutline& glyph_of,
                           Warnings& warnings) {
    constexpr std::size_t reach_of_offsets = 1 << 24;
    PaintBytes paint = PaintWriter(shared, glyph_of, warnings).paint_of(item, Use::colour);
    if (paint.depth >= deepest_paint || paint.bytes.size() >= reach_of_offsets)
        throw Error("its masks, blends and groups nest deeper than readers of fonts follow");
    return std::move(paint.bytes);
}

}  // namespace cubist::convert
