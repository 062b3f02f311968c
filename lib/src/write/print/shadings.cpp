#include "write/print/shadings.hpp"

#include "base/text.hpp"
#include "write/print/operators.hpp"

#include <array>
#include <cmath>

namespace cubist::pdf {
namespace {

using picture::Gradient;

struct Shade {
    double offset;
    std::array<double, 3> values;
};

double from_linear_light(double value) {
    return value <= 0.0031308 ? value * 12.92 : 1.055 * std::pow(value, 1 / 2.4) - 0.055;
}

/// From 0 to 1.
std::vector<Shade> shades_of(const Gradient& gradient, Shaded what) {
    constexpr int steps_in_linear_light = 16;
    std::vector<Shade> shades;
    for (const auto& [offset, colour, opacity] : gradient.stops) {
        const Shade next{offset, what == Shaded::opacity
                                     ? std::array{opacity, opacity, opacity}
                                     : std::array{colour.red / 255.0, colour.green / 255.0,
                                                  colour.blue / 255.0}};
        if (shades.empty()) shades.push_back({0, next.values});
        const Shade last = shades.back();
        for (int step = 1;
             gradient.linear_rgb && what == Shaded::colour && step < steps_in_linear_light;
             ++step) {
            const double share = static_cast<double>(step) / steps_in_linear_light;
            Shade& between = shades.emplace_back(Shade{std::lerp(last.offset, offset, share), {}});
            for (std::size_t i = 0; i < between.values.size(); ++i)
                between.values[i] = from_linear_light(std::lerp(
                    to_linear_light(last.values[i]), to_linear_light(next.values[i]), share));
        }
        shades.push_back(next);
    }
    shades.push_back({1, shades.back().values});
    return shades;
}

std::string stitched(double from, double to, std::string_view functions, std::string_view bounds,
                     std::string_view encode) {
    return concat("<</FunctionType 3/Domain[", operands({from, to}), "]/Functions[", functions,
                  "]/Bounds[", bounds, "]/Encode[", encode, "]>>");
}

std::string ramp_of(const Gradient& gradient, Shaded what) {
    constexpr double least_step = 1e-5;  // Readers hold the bounds in single precision.
    const auto values = [what](const Shade& shade) {
        constexpr double steps = 10'000;
        std::string text;
        for (const double value : std::span(shade.values).first(what == Shaded::opacity ? 1 : 3))
            text += operands({std::round(steps * value) / steps});
        return text;
    };
    const std::vector<Shade> shades = shades_of(gradient, what);
    std::string functions;
    std::string bounds;
    std::string encode;
    double reached = 0;
    for (std::size_t i = 1; i < shades.size(); ++i) {
        // A jump at either end sets the colour beyond it, and so keeps a sliver.
        const bool is_end = i == 1 || i + 1 == shades.size();
        const bool jumps_at_end =
            is_end && (i == 1 ? shades[2].offset == 0 : shades[i - 2].offset == 1);
        const double to = std::clamp(shades[i].offset, jumps_at_end ? 2 * least_step : 0,
                                     i + 1 < shades.size() && shades[shades.size() - 3].offset == 1
                                         ? 1 - 2 * least_step
                                         : 1);
        if (to - reached < least_step) continue;
        if (!functions.empty()) bounds += operands({reached});
        functions += concat("<</FunctionType 2/Domain[0 1]/N 1/C0[", values(shades[i - 1]), "]/C1[",
                            values(shades[i]), "]>>");
        encode += "0 1 ";
        reached = to;
    }
    return stitched(0, 1, functions, bounds, encode);
}

/// The least and the greatest parameter that a gradient which repeats needs for `area`.
std::pair<double, double> range_over(const Gradient& gradient, const Box& area) {
    constexpr double most_periods = 512;
    constexpr double periods_of_a_cone = 32;
    const Point way = gradient.end - gradient.start;
    const double growth = gradient.end_radius - gradient.start_radius;
    double least = 0;
    double most = 1;
    for (const Point corner :
         {area.min, area.max, Point{area.min.x, area.max.y}, Point{area.max.x, area.min.y}}) {
        const double lead = std::abs(growth) - norm(way);
        const double t = !gradient.radial ? dot(corner - gradient.start, way) / squared_norm(way)
                         : lead > 0
                             ? (distance(corner, gradient.start) + gradient.start_radius) / lead
                             : periods_of_a_cone;
        least = std::min(least, gradient.radial ? -t : t);
        most = std::max(most, t);
    }
    if (gradient.radial && growth > 0) least = std::max(least, -gradient.start_radius / growth);
    if (gradient.radial && growth < 0) most = std::min(most, -gradient.start_radius / growth);
    return {std::max(least, -most_periods), std::min(most, most_periods)};
}

}  // namespace

double to_linear_light(double value) {
    return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

Object add_shading(File& file, const Gradient& gradient, Shaded what, const Box& area) {
    std::string function = ramp_of(gradient, what);
    const auto [from, to] =
        gradient.spread == Gradient::Spread::pad ? std::pair{0.0, 1.0} : range_over(gradient, area);
    if (from != 0 || to != 1) {
        const Object ramp = file.share(function);
        std::string functions;
        std::string bounds;
        std::string encode;
        for (int period = static_cast<int>(std::floor(from)); period < to; ++period) {
            const bool is_mirrored =
                gradient.spread == Gradient::Spread::reflect && period % 2 != 0;
            if (!functions.empty()) bounds += concat(period, " ");
            functions += concat(ramp, " ");
            encode += is_mirrored ? "1 0 " : "0 1 ";
        }
        function = stitched(std::floor(from), std::ceil(to), functions, bounds, encode);
    }
    std::string coordinates;
    for (const double t : {from, to}) {
        const Point centre = mix(gradient.start, gradient.end, t);
        coordinates += operands({centre.x, centre.y});
        if (gradient.radial)
            coordinates +=
                operands({std::max(0.0, std::lerp(gradient.start_radius, gradient.end_radius, t))});
    }
    return file.share(concat("<</ShadingType ", gradient.radial ? 3 : 2, "/ColorSpace/Device",
                             what == Shaded::colour ? "RGB" : "Gray", "/Coords[", coordinates,
                             "]/Domain[", operands({from, to}), "]/Extend[true true]/Function ",
                             function, ">>"));
}

}  // namespace cubist::pdf
