#include "support/variable_fonts.hpp"

#include "font/opentype/metrics.hpp"
#include "font/opentype/variable/cff2.hpp"
#include "font/opentype/variable/gvar.hpp"
#include "font/opentype/variable/metrics.hpp"
#include "font/read/big_endian.hpp"
#include "font/read/container.hpp"

#include <set>

using namespace cubist::convert;

namespace {

std::string axis_tag(std::size_t axis) {
    return (axis < 10 ? "ax0" : "ax") + std::to_string(axis);
}

VaryingContour random_blob(Random& random, Point centre, std::size_t regions, bool is_sparse,
                           Flavour flavour) {
    std::vector<Affine> layers{Affine::translate(centre) * Affine::scale(random.number(150, 250))};
    for (std::size_t r = 0; r < regions; ++r) {
        const Point x = random.point(25);
        const Point y = random.point(25);
        layers.push_back(is_sparse && r % 2 == 0 ? Affine{0, 0, 0, 0}
                                                 : Affine{x.x, x.y, y.x, y.y, x.y, y.x});
    }
    const auto point = [&](double turns, double radius, double aside = 0) {
        const Point out{std::cos(2 * pi * turns), std::sin(2 * pi * turns)};
        VaryingPoint varying;
        for (const Affine& layer : layers) {
            const Point exact = layer(radius * out + aside * perpendicular(out));
            varying.layers.push_back({std::round(exact.x), std::round(exact.y)});
        }
        return varying;
    };
    VaryingContour contour;
    if (flavour == Flavour::cff) {
        for (int i = 0; i < 4; ++i)
            contour.push_back({point(i / 5.0, 1),
                               {point(i / 5.0, 1, random.number(0.3, 0.55)),
                                point((i + 1) / 5.0, 1, -random.number(0.3, 0.55))}});
        contour.push_back({point(0.8, 1)});
        return contour;
    }
    VaryingPoint start = point(0, 1);
    VaryingPoint handle = point(0.04, 1.03);
    for (int i = 1; i < 10; ++i) {
        const VaryingPoint next = point(0.04 + 0.08 * i, random.number(1.02, 1.04));
        contour.push_back({std::exchange(start, 0.5 * (handle + next)), {handle}});
        handle = next;
    }
    contour.push_back({start, {handle}});
    contour.push_back({point(0.8, 1)});
    return contour;
}

}  // namespace

std::vector<Region> random_regions(Random& random, std::size_t axes) {
    constexpr std::array<std::array<double, 3>, 6> tents{
        {{0, 1, 1}, {-1, -1, 0}, {0, 0.5, 1}, {0.5, 1, 1}, {-0.75, -0.25, 0}, {0.25, 0.25, 1}}};
    std::set<Region> regions;
    for (std::size_t i = 0; i < axes + 3; ++i) {
        Region region;
        for (std::size_t axis = 0; axis < axes; ++axis) {
            const auto [start, peak, end] = tents[random.below(tents.size())];
            if (axis == i % axes || random.below(axes + 1) == 0)
                region.tents.push_back({axis, start, peak, end});
        }
        regions.insert(region);
    }
    return {regions.begin(), regions.end()};
}

VaryingPath random_outline(Random& random, const std::vector<Region>& regions, Flavour flavour) {
    return {regions,
            {random_blob(random, {300, 300}, regions.size(), false, flavour),
             random_blob(random, {600, 400}, regions.size(), true, flavour)}};
}

std::vector<Variation> random_location(Random& random, std::size_t axes) {
    const std::size_t steps = random.below(2) == 0 ? 4 : 256;  // Often at a breakpoint.
    std::vector<Variation> location;
    for (std::size_t axis = 0; axis < axes; ++axis)
        location.push_back(
            {axis_tag(axis),
             static_cast<double>(random.below(2 * steps + 1)) / static_cast<double>(steps) - 1});
    return location;
}

std::string variable_font(const VaryingGlyph& glyph, std::size_t axes, Flavour flavour,
                          bool is_vertical) {
    const std::string frame = contents(own_font("Variable.ttf"));
    Tables tables(Sfnt::read(frame, 0).value());
    tables.drop({"fvar", "avar", "STAT", "HVAR", "gvar", "glyf", "loca"});
    put<2>(tables["fvar"], 1, 0, 16, 2, axes, 20, 0, 4 + 4 * axes);
    for (std::size_t axis = 0; axis < axes; ++axis) {
        put<4>(tables["fvar"] += axis_tag(axis), -fixed_one, 0, fixed_one);
        put<2>(tables["fvar"], 0, 256);
    }
    if (is_vertical) tables["vhea"] = std::string(tables["hhea"]);
    std::vector<PackedGlyph> glyphs(
        2, {.advance = 900, .vertical_advance = 1000, .vertical_origin = 880});
    if (flavour == Flavour::cff) {
        Cff2Writer writer(axes, 1000, false);
        MetricVariations metrics(axes, is_vertical);
        for (const std::size_t id : {0U, 1U}) {
            writer.add(id == 0 ? VaryingPath{} : glyph.outline, glyphs[id]);
            metrics.add(id == 0 ? VaryingGlyph{} : glyph);
        }
        Warnings warnings;
        writer.write(tables, glyphs, warnings);
        metrics.write(tables, true);
    } else {
        GvarWriter writer(axes);
        writer.add({}, false, glyphs[0]);
        writer.add(glyph, true, glyphs[1]);
        writer.write(tables, glyphs);
    }
    update_metrics(tables, glyphs);
    return tables.assemble();
}

HarfBuzzGlyph read_with_harfbuzz(const std::string& font, std::span<const Variation> location) {
    const Blob blob = to_blob(font);
    const Owned<hb_face_t, hb_face_destroy> face(hb_face_create(blob.get(), 0));
    const Owned<hb_font_t, hb_font_destroy> instance(hb_font_create(face.get()));
    std::vector<float> values;
    for (const Variation& each : location)
        values.push_back(static_cast<float>(each.value));
    hb_font_set_var_coords_design(instance.get(), values.data(),
                                  static_cast<unsigned>(values.size()));

    const Owned<hb_draw_funcs_t, hb_draw_funcs_destroy> pen(hb_draw_funcs_create());
    const auto calling = []<auto method>() {
        return [](hb_draw_funcs_t*, void* builder, hb_draw_state_t*, auto... rest) {
            const std::tuple all{rest...};
            [&]<std::size_t... i>(std::index_sequence<i...>) {
                (static_cast<PathBuilder*>(builder)->*method)(
                    Point{std::get<2 * i>(all), std::get<2 * i + 1>(all)}...);
            }
            (std::make_index_sequence<sizeof...(rest) / 2>());
        };
    };
    hb_draw_funcs_set_move_to_func(pen.get(), calling.operator()<&PathBuilder::move_to>(), nullptr,
                                   nullptr);
    hb_draw_funcs_set_line_to_func(pen.get(), calling.operator()<&PathBuilder::line_to>(), nullptr,
                                   nullptr);
    hb_draw_funcs_set_quadratic_to_func(pen.get(), calling.operator()<&PathBuilder::quadratic_to>(),
                                        nullptr, nullptr);
    hb_draw_funcs_set_cubic_to_func(pen.get(), calling.operator()<&PathBuilder::cubic_to>(),
                                    nullptr, nullptr);
    PathBuilder builder;
#if HB_VERSION_ATLEAST(7, 0, 0)
    hb_font_draw_glyph(instance.get(), 1, pen.get(), &builder);
#else
    hb_font_get_glyph_shape(instance.get(), 1, pen.get(), &builder);
#endif
    return {builder.finish(), hb_font_get_glyph_h_advance(instance.get(), 1),
            -hb_font_get_glyph_v_advance(instance.get(), 1)};
}
