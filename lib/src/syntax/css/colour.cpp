#include "syntax/css/colour.hpp"

#include "base/number.hpp"
#include "base/scanner.hpp"
#include "cubist/base/inplace_vector.hpp"
#include "syntax/css/syntax.hpp"
#include "syntax/length.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <span>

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

Colour in_bytes(Point3 rgb) {
    const auto byte = [](double c) {
        return static_cast<std::uint8_t>(c > 0 ? std::lround(255 * std::min(c, 1.0)) : 0);
    };
    return {byte(rgb.x), byte(rgb.y), byte(rgb.z)};
}

Point3 in_shares(const Colour& colour) {
    return Point3{1.0 * colour.red, 1.0 * colour.green, 1.0 * colour.blue} / 255;
}

/// It limits how deep colours can nest.
constexpr std::size_t longest_inner_colour = 2000;

/// In degrees, and the least and the greatest channel.
Point3 hue_and_range(Point3 rgb) {
    const double least = std::min({rgb.x, rgb.y, rgb.z});
    const double most = std::max({rgb.x, rgb.y, rgb.z});
    if (least == most) return {0, least, most};
    const double sixths = most == rgb.x   ? (rgb.y - rgb.z) / (most - least)
                          : most == rgb.y ? 2 + (rgb.z - rgb.x) / (most - least)
                                          : 4 + (rgb.x - rgb.y) / (most - least);
    return {60 * (sixths < 0 ? sixths + 6 : sixths), least, most};
}

Point3 to_oklab(Point3 rgb) {
    const Point3 cones = times({0.4122214708, 0.5363325363, 0.0514459929},
                               {0.2119034982, 0.6806995451, 0.1073969566},
                               {0.0883024619, 0.2817188376, 0.6299787005}, each(rgb, to_linear));
    return times({0.2104542553, 0.7936177850, -0.0040720468},
                 {1.9779984951, -2.4285922050, 0.4505937099},
                 {0.0259040371, 0.7827717662, -0.8086757660},
                 each(cones, [](double c) { return std::cbrt(c); }));
}

Point3 to_lab(Point3 rgb) {
    const Point3 xyz = times({0.4360657, 0.3851515, 0.1430784}, {0.2224932, 0.7168870, 0.0606198},
                             {0.0139239, 0.0970813, 0.7140994}, each(rgb, to_linear));
    const Point3 f = each({xyz.x / 0.9642957, xyz.y, xyz.z / 0.8251046}, [](double c) {
        return c > 216.0 / 24389 ? std::cbrt(c) : (24389.0 / 27 * c + 16) / 116;
    });
    return {116 * f.y - 16, 500 * (f.x - f.y), 200 * (f.y - f.z)};
}

/// The letters by which a relative colour names the channels of its origin, and their values.
std::optional<std::pair<std::string_view, Point3>> channels_for(std::string_view name, Point3 rgb) {
    const auto [hue, least, most] = hue_and_range(rgb);
    const double lightness = (least + most) / 2;
    const Point3 lab = name.starts_with("ok") ? to_oklab(rgb) : to_lab(rgb);
    const double degrees = std::atan2(lab.z, lab.y) * 180 / std::numbers::pi;
    if (name.starts_with("rgb")) return {{"rgb", 255 * rgb}};
    if (name == "color srgb") return {{"rgb", rgb}};
    if (name == "color srgb-linear") return {{"rgb", each(rgb, to_linear)}};
    if (name.starts_with("hsl"))
        return {{"hsl",
                 {hue, least == most ? 0 : 100 * (most - least) / (1 - std::abs(2 * lightness - 1)),
                  100 * lightness}}};
    if (name == "hwb") return {{"hwb", {hue, 100 * least, 100 * (1 - most)}}};
    if (name.ends_with("lab")) return {{"lab", lab}};
    if (name.ends_with("lch"))
        return {{"lch", {lab.x, std::hypot(lab.y, lab.z), degrees < 0 ? degrees + 360 : degrees}}};
    return std::nullopt;
}

/// "rgb(from teal b r g)" with its origin's numbers put in and summed up. `parts` are the words
/// after "from".
std::optional<std::string> made_absolute(const std::string& function,
                                         std::span<const std::string_view> parts) {
    const bool names_a_space = function == "color";
    const std::optional<Rgba> origin = parts.size() > 3 && parts[0].size() < longest_inner_colour
                                           ? parse_colour(parts[0])
                                           : std::nullopt;
    if (!origin || origin->colour.current) return std::nullopt;
    const std::string space = names_a_space ? to_lower(parts[1]) : "";
    const auto channels =
        channels_for(names_a_space ? "color " + space : function, in_shares(origin->colour));
    if (!channels) return std::nullopt;
    const std::array values{channels->second.x, channels->second.y, channels->second.z};
    const std::span<const std::string_view> components = parts.subspan(names_a_space ? 2 : 1);
    std::string text = concat(function, "(", space);
    for (const std::string_view component : components) {
        std::string sum;
        for (std::string_view rest = component; !rest.empty();) {
            const std::string word =
                to_lower(std::string_view(rest.begin(), std::ranges::find_if_not(rest, is_letter)));
            const std::size_t channel =
                word.size() == 1 ? channels->first.find(word[0]) : std::string_view::npos;
            sum += channel != std::string_view::npos ? concat(values[channel])
                   : word == "alpha"                 ? concat(origin->alpha)
                   : word.empty()                    ? std::string{rest[0]}
                                                     : word;
            rest.remove_prefix(std::max<std::size_t>(word.size(), 1));
        }
        const std::optional<Length> number =
            sum.ends_with(')') ? parse_length(sum, {}) : std::nullopt;
        text += concat(" ", number && number->fraction == 0 ? concat(number->units) : sum);
    }
    return concat(text, components.size() == 3 ? concat(" / ", origin->alpha) : "", ")");
}

/// The arguments of `color-mix`, in the spaces that have no hue.
std::optional<Rgba> mixed(std::string_view arguments) {
    const std::vector<std::string_view> parts = split_outside(arguments, ",");
    if (parts.size() != 3 || arguments.size() > longest_inner_colour ||
        !starts_ignoring_case(parts[0], "in "))
        return std::nullopt;
    const std::optional<std::string_view> space =
        keyword(trim(parts[0].substr(2)), "srgb srgb-linear oklab lab");
    std::array<Rgba, 2> colours;
    std::array<std::optional<double>, 2> shares;
    for (std::size_t i = 0; i < 2; ++i) {
        std::vector<std::string_view> words = split_outside(parts[i + 1], spaces);
        if (words.size() == 2 && words[0].ends_with('%')) std::swap(words[0], words[1]);
        if (words.size() == 2 && words[1].ends_with('%')) shares[i] = parse_ratio(words[1]);
        const std::optional<Rgba> colour = parse_colour(words[0]);
        if (!space || !colour || colour->colour.current || words.size() != (shares[i] ? 2U : 1U))
            return std::nullopt;
        colours[i] = *colour;
    }
    const double first = shares[0].value_or(shares[1] ? 1 - *shares[1] : 0.5);
    const double second = shares[1].value_or(1 - first);
    if (first < 0 || second < 0 || first + second == 0) return std::nullopt;
    const double ink = first * colours[0].alpha + second * colours[1].alpha;
    const auto in_space = [&](const Rgba& colour) {
        const Point3 rgb = in_shares(colour.colour);
        return space == "oklab"  ? to_oklab(rgb)
               : space == "lab"  ? to_lab(rgb)
               : space == "srgb" ? rgb
                                 : each(rgb, to_linear);
    };
    const Point3 between = mix(in_space(colours[0]), in_space(colours[1]),
                               ink > 0 ? second * colours[1].alpha / ink : 0);
    return Rgba{in_bytes(space == "oklab"  ? from_oklab(between)
                         : space == "lab"  ? from_lab(between)
                         : space == "srgb" ? between
                                           : each(between, from_linear)),
                ink / std::max(1.0, first + second)};
}

}  // namespace

std::optional<Rgba> parse_colour(std::string_view text) {
    if (text.starts_with('#')) return parse_hex(text.substr(1));
    if (const std::optional<std::string_view> pair = arguments_of("light-dark", text)) {
        const std::string_view light = trim(pair->substr(0, find_outside(*pair, ",")));
        return starts_ignoring_case(light, "light-dark") ? std::nullopt : parse_colour(light);
    }
    if (const std::optional<std::string_view> inside = arguments_of("color-mix", text))
        return mixed(*inside);
    Scanner in(text);
    std::string name = to_lower(in.identifier());
    if (in.at_end()) {
        if (name == "currentcolor") return Rgba{{.current = true}};
        if (name == "transparent") return Rgba{{}, 0};
        const std::optional<std::uint32_t> bits = named_colour(name);
        return bits ? std::optional(Rgba{from_bits(*bits)}) : std::nullopt;
    }
    if (!in.take('(')) return std::nullopt;
    if (const std::optional<std::string_view> inside = arguments_of(name, text);
        inside && starts_ignoring_case(trim(*inside), "from ")) {
        const std::vector<std::string_view> words = split_outside(*inside, " \t\r\n/");
        const std::optional<std::string> absolute =
            made_absolute(name, std::span(words).subspan(1));
        return absolute && !starts_ignoring_case(absolute->substr(name.size() + 1), " from")
                   ? parse_colour(*absolute)
                   : std::nullopt;
    }
    if (name == "color") name += " " + to_lower(in.identifier());
    const std::optional<Components> parts = take_components(in);
    if (!parts) return std::nullopt;
    // With commas, rgb() takes numbers or percentages but not both.
    const bool mixed = (*parts)[0].unit != (*parts)[1].unit || (*parts)[0].unit != (*parts)[2].unit;
    if (mixed && name.starts_with("rgb") && text.find(',') != std::string_view::npos)
        return std::nullopt;
    const std::optional<Point3> rgb = to_srgb(name, *parts);
    if (!rgb) return std::nullopt;

    const double alpha =
        parts->size() == 4 ? parts->back().value / (parts->back().unit == "%" ? 100 : 1) : 1;
    return Rgba{in_bytes(*rgb), std::clamp(alpha, 0.0, 1.0)};
}

}  // namespace cubist::css
