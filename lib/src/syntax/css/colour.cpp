#include "syntax/css/colour.hpp"

#include "base/number.hpp"
#include "base/scanner.hpp"
#include "cubist/base/inplace_vector.hpp"
#include "syntax/css/syntax.hpp"

#include <algorithm>
#include <cmath>

namespace cubist::css {
namespace {

using picture::Colour;

using Components = InplaceVector<Dimension, 4>;

Colour from_bits(std::uint32_t rgb) {
    return {static_cast<std::uint8_t>(rgb >> 16), static_cast<std::uint8_t>(rgb >> 8),
            static_cast<std::uint8_t>(rgb)};
}

std::optional<Rgba> parse_hex(std::string_view digits) {
    const std::size_t count = digits.size();
    const std::optional<std::uint32_t> number = parse_hexadecimal(digits);
    if (!number || (count != 3 && count != 4 && count != 6 && count != 8)) return std::nullopt;
    std::uint32_t bits = *number;
    if (count <= 4)
        bits = ((bits & 0xF000) << 12 | (bits & 0xF00) << 8 | (bits & 0xF0) << 4 | (bits & 0xF)) *
               0x11;
    return count % 3 == 0 ? Rgba{from_bits(bits)}
                          : Rgba{from_bits(bits >> 8), (bits & 0xFF) / 255.0};
}

Point3 each(Point3 v, auto function) {
    return {function(v.x), function(v.y), function(v.z)};
}

/// A matrix, by its rows, times a vector.
Point3 times(Point3 first, Point3 second, Point3 third, Point3 v) {
    return {dot(first, v), dot(second, v), dot(third, v)};
}

double to_linear(double c) {
    return c <= 0.04045 ? c / 12.92 : std::pow((c + 0.055) / 1.055, 2.4);
}

double from_linear(double c) {
    return c <= 0.0031308 ? c * 12.92 : 1.055 * std::pow(c, 1 / 2.4) - 0.055;
}

Point3 pure_hue(double degrees) {
    return each({0, 120, 240}, [=](double primary) {
        return std::clamp(2 - std::abs(std::remainder(degrees - primary, 360)) / 60, 0.0, 1.0);
    });
}

Point3 from_hsl(double hue, double saturation, double lightness) {
    const double chroma = saturation * (1 - std::abs(2 * lightness - 1));
    return each(pure_hue(hue), [=](double c) { return lightness + chroma * (c - 0.5); });
}

Point3 from_hwb(double hue, double white, double black) {
    const double total = std::max(1.0, white + black);
    return each(pure_hue(hue),
                [=](double c) { return (c * (total - white - black) + white) / total; });
}

Point3 from_oklab(Point3 lab) {
    const Point3 roots = times({1, 0.3963377774, 0.2158037573}, {1, -0.1055613458, -0.0638541728},
                               {1, -0.0894841775, -1.2914855480}, lab);
    const Point3 cones = each(roots, [](double c) { return c * c * c; });
    return each(times({4.0767416621, -3.3077115913, 0.2309699292},
                      {-1.2684380046, 2.6097574011, -0.3413193965},
                      {-0.0041960863, -0.7034186147, 1.7076147010}, cones),
                from_linear);
}

Point3 from_lab(Point3 lab) {
    const double y = (lab.x + 16) / 116;
    const Point3 xyz = each({y + lab.y / 500, y, y - lab.z / 200}, [](double f) {
        return f > 6.0 / 29 ? f * f * f : (116 * f - 16) * 27 / 24389;
    });
    return each(times({3.1341360, -1.6173863, -0.4906620}, {-0.9787955, 1.9162546, 0.0334427},
                      {0.0719554, -0.2289768, 1.4053861},
                      {0.9642957 * xyz.x, xyz.y, 0.8251046 * xyz.z}),
                from_linear);
}

Point3 from_display_p3(Point3 p3) {
    return each(times({1.2249402, -0.2249402, 0}, {-0.0420570, 1.0420570, 0},
                      {-0.0196376, -0.0786360, 1.0982736}, each(p3, to_linear)),
                from_linear);
}

/// sRGB from 0 to 1, for the function or colour space `name`.
std::optional<Point3> to_srgb(std::string_view name, const Components& parts) {
    const auto value = [&](std::size_t i, double hundred_percent) {
        return parts[i].unit == "%" ? parts[i].value / 100 * hundred_percent : parts[i].value;
    };
    const auto share = [&](std::size_t i) { return std::clamp(parts[i].value / 100, 0.0, 1.0); };
    const auto hue = [&](std::size_t i) { return parts[i].degrees().value_or(0); };
    const auto all = [&](double full) {
        return Point3{value(0, full), value(1, full), value(2, full)};
    };
    const auto polar = [&](double lightness, double chroma) {
        const Point ab =
            Affine::rotate_degrees(hue(2)).linear({std::max(0.0, value(1, chroma)), 0});
        return Point3{value(0, lightness), ab.x, ab.y};
    };
    if (name == "rgb" || name == "rgba") return all(255) / 255;
    if (name == "hsl" || name == "hsla") return from_hsl(hue(0), share(1), share(2));
    if (name == "hwb") return from_hwb(hue(0), share(1), share(2));
    if (name == "lab") return from_lab({value(0, 100), value(1, 125), value(2, 125)});
    if (name == "lch") return from_lab(polar(100, 150));
    if (name == "oklab") return from_oklab({value(0, 1), value(1, 0.4), value(2, 0.4)});
    if (name == "oklch") return from_oklab(polar(1, 0.4));
    if (name == "color srgb") return all(1);
    if (name == "color srgb-linear") return each(all(1), from_linear);
    if (name == "color display-p3") return from_display_p3(all(1));
    return std::nullopt;
}

std::optional<Components> take_components(Scanner& in) {
    Components parts;
    for (in.skip_space(); !in.take(')'); in.skip_separator(), in.take('/')) {
        std::optional<Dimension> part = in.dimension();
        if (!part && equal_ignoring_case(in.identifier(), "none")) part = Dimension{};
        if (!part || parts.size() == 4 || (part->unit != "%" && !part->degrees()))
            return std::nullopt;
        parts.push_back(*part);
    }
    return parts.size() >= 3 && in.at_end() ? std::optional(parts) : std::nullopt;
}

}  // namespace

std::optional<Rgba> parse_colour(std::string_view text) {
    if (text.starts_with('#')) return parse_hex(text.substr(1));
    if (const std::optional<std::string_view> pair = arguments_of("light-dark", text)) {
        const std::string_view light = trim(pair->substr(0, find_outside(*pair, ",")));
        return starts_ignoring_case(light, "light-dark") ? std::nullopt : parse_colour(light);
    }
    Scanner in(text);
    std::string name = to_lower(in.identifier());
    if (in.at_end()) {
        if (name == "currentcolor") return Rgba{{.current = true}};
        if (name == "transparent") return Rgba{{}, 0};
        const std::optional<std::uint32_t> bits = named_colour(name);
        return bits ? std::optional(Rgba{from_bits(*bits)}) : std::nullopt;
    }
    if (!in.take('(')) return std::nullopt;
    if (name == "color") name += " " + to_lower(in.identifier());
    const std::optional<Components> parts = take_components(in);
    if (!parts) return std::nullopt;
    // With commas, rgb() takes numbers or percentages but not both.
    const bool mixed = (*parts)[0].unit != (*parts)[1].unit || (*parts)[0].unit != (*parts)[2].unit;
    if (mixed && name.starts_with("rgb") && text.find(',') != std::string_view::npos)
        return std::nullopt;
    const std::optional<Point3> rgb = to_srgb(name, *parts);
    if (!rgb) return std::nullopt;

    const auto byte = [](double c) {
        return static_cast<std::uint8_t>(c > 0 ? std::lround(255 * std::min(c, 1.0)) : 0);
    };
    const double alpha =
        parts->size() == 4 ? parts->back().value / (parts->back().unit == "%" ? 100 : 1) : 1;
    return Rgba{{byte(rgb->x), byte(rgb->y), byte(rgb->z)}, std::clamp(alpha, 0.0, 1.0)};
}

}  // namespace cubist::css
