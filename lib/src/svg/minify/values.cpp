#include "svg/minify/values.hpp"

#include "base/number.hpp"
#include "base/text.hpp"
#include "cubist/base/error.hpp"
#include "cubist/syntax/path_data.hpp"
#include "minify/path.hpp"
#include "svg/minify/markup.hpp"
#include "svg/minify/usage.hpp"
#include "syntax/css/colour.hpp"
#include "syntax/css/syntax.hpp"
#include "syntax/length.hpp"
#include "write/xml_text.hpp"

#include <array>
#include <charconv>

namespace cubist::svg::minifying {
namespace {

constexpr std::string_view list_separators = ", \t\r\n";

std::string numbers_text(std::span<const double> numbers) {
    std::string text;
    for (const double number : numbers)
        text += concat(text.empty() ? "" : " ", number_text(number));
    return text;
}

std::optional<std::vector<double>> numbers_in(std::string_view list, bool takes_pixels) {
    const std::vector<std::string_view> parts = css::split_outside(list, list_separators);
    const bool has_stray_comma =
        list.starts_with(',') || list.ends_with(',') || list.find(",,") != std::string_view::npos;
    if (has_stray_comma) return std::nullopt;
    std::vector<double> numbers;
    for (std::string_view part : parts) {
        if (takes_pixels && part.ends_with("px")) part.remove_suffix(2);
        const std::optional<double> number = read_number(part);
        if (!number || part.ends_with('.') || !std::isfinite(static_cast<float>(*number)))
            return std::nullopt;
        numbers.push_back(*number);
    }
    return numbers;
}

std::string short_colour(std::string_view value) {
    const std::optional<css::Rgba> parsed = css::parse_colour(value);
    // Other functions can reach beyond sRGB.
    const bool is_srgb =
        value.find('(') == std::string_view::npos || starts_ignoring_case(value, "rgb");
    if (!parsed || !is_srgb || parsed->alpha != 1 || parsed->colour.current)
        return std::string(value);
    const picture::Colour& colour = parsed->colour;
    const bool is_system_colour =
        is_letter(value[0]) && value.back() != ')' && !css::named_colour(to_lower(value));
    if (is_system_colour) return std::string(value);
    std::string text = colour_text(colour);
    if (text[1] == text[2] && text[3] == text[4] && text[5] == text[6])
        text = {'#', text[1], text[3], text[5]};
    const std::string_view name = css::name_of_colour(
        static_cast<std::uint32_t>(colour.red << 16 | colour.green << 8 | colour.blue));
    return !name.empty() && name.size() < text.size() ? std::string(name) : text;
}

/// Three decimals are finer than the 255 steps of a screen.
std::string short_opacity(std::string_view value) {
    constexpr double steps = 1000;
    const std::optional<double> share = parse_ratio(value);
    return share ? number_text(std::round(std::clamp(*share, 0.0, 1.0) * steps) / steps)
                 : std::string(value);
}

bool takes_lengths(std::string_view name) {
    return (is_geometry(name) && name != "d" && name != "points") ||
           is_one_of(name, "stroke-width", "stroke-dasharray", "stroke-dashoffset", "font-size",
                     "fx", "fy", "markerWidth", "markerHeight", "refX", "refY");
}

std::string call_text(std::string_view function, std::vector<double> numbers) {
    const bool has_default_last =
        numbers.size() == 2 && numbers[1] == (function == "scale" ? numbers[0] : 0);
    if (has_default_last) numbers.pop_back();
    if (function == "rotate" && numbers.size() == 3 && numbers[1] == 0 && numbers[2] == 0)
        numbers.resize(1);
    return concat(function, "(", numbers_text(numbers), ")");
}

/// The same calls, with a translation moved only where it comes first.
std::optional<std::string> tidied_calls(std::string_view list, double reach) {
    std::string text;
    for (list = trim(list); !list.empty(); list = trim(list)) {
        if (list.starts_with(',')) list = trim(list.substr(1));
        const std::size_t open = list.find('(');
        const std::size_t close = list.find(')');
        if (close == std::string_view::npos) return std::nullopt;
        const std::string_view function = trim(list.substr(0, open));
        std::optional<std::vector<double>> numbers =
            numbers_in(list.substr(open + 1, close - open - 1), false);
        if (!numbers) return std::nullopt;
        constexpr std::size_t linear_entries = 4;
        if (text.empty() && is_one_of(function, "translate", "matrix"))
            for (double& number :
                 std::span(*numbers).subspan(function == "matrix" ? linear_entries : 0))
                number = minifier::short_number(number, reach);
        text += call_text(function, std::move(*numbers));
        list.remove_prefix(close + 1);
    }
    return text;
}

std::string one_call(const Affine& map) {
    if (map == Affine{}) return "";
    if (map == Affine::translate({map.e, map.f})) return call_text("translate", {map.e, map.f});
    if (map == Affine::scale(map.a, map.d)) return call_text("scale", {map.a, map.d});
    return call_text("matrix", {map.a, map.b, map.c, map.d, map.e, map.f});
}

/// Runs of white space outside strings and brackets become one space, and none after a comma.
std::string squeezed(std::string_view text) {
    if (text.find('\\') != std::string_view::npos) return std::string(text);
    std::string result;
    for (const std::string_view part : css::split_outside(text, css::spaces))
        result += concat(result.empty() || result.ends_with(',') ? "" : " ", part);
    return result;
}

std::string short_declarations(std::string_view body) {
    std::string text;
    for (const auto& [name, value, important] : css::parse_declarations(body)) {
        if (name.empty() || value.empty()) return std::string(trim(body));
        text += concat(text.empty() ? "" : ";", name, ":", short_value(name, value, Syntax::css),
                       important ? "!important" : "");
    }
    return text;
}

std::string short_rules(std::string_view sheet, bool is_nested) {
    std::string text;
    for (const auto& [prelude, body] : rules_of(sheet)) {
        text += squeezed(prelude);
        if (!body) {
            text += ';';
        } else if (css::find_outside(*body, "{") == body->size()) {
            text += concat("{", short_declarations(*body), "}");
        } else {
            text += concat("{",
                           prelude.starts_with('@') && !is_nested ? short_rules(*body, true)
                                                                  : std::string(trim(*body)),
                           "}");
        }
    }
    return text;
}

}  // namespace

std::string number_text(double value) {
    // Far from the origin, as on maps, single precision would move shapes for readers that have
    // more.
    constexpr double least_far = 8192;
    if (std::abs(value) >= least_far) {
        constexpr double steps_in_one = 1000;
        const double whole = std::trunc(value);
        std::string text;
        append_number(text,
                      round_significant(
                          whole + std::round((value - whole) * steps_in_one) / steps_in_one, 15));
        return text;
    }
    constexpr std::size_t longest_float = 64;
    std::array<char, longest_float> buffer{};
    const float single = static_cast<float>(value) + 0.0F;  // The sum has no negative zero.
    std::string text(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(),
                                                  single, std::chars_format::fixed)
                                        .ptr);
    const std::size_t first_digit = text.starts_with('-') ? 1 : 0;
    if (text.compare(first_digit, 2, "0.") == 0) text.erase(first_digit, 1);
    return text;
}

std::string short_value(std::string_view name, std::string_view value, Syntax syntax) {
    const std::string_view text = trim(value);
    if (text.empty()) return std::string(value);
    if (is_one_of(name, "fill", "stroke", "color", "stop-color", "flood-color", "lighting-color"))
        return short_colour(text);
    if (name == "opacity" ||
        is_one_of(name, "fill-opacity", "stroke-opacity", "stop-opacity", "flood-opacity"))
        return short_opacity(text);
    if (takes_lengths(name) || is_one_of(name, "viewBox", "points", "stroke-miterlimit",
                                         "stdDeviation", "offset", "dx", "dy")) {
        const bool drops_pixels =
            takes_lengths(name) && (syntax == Syntax::attribute || name.starts_with("stroke"));
        const std::optional<std::vector<double>> numbers = numbers_in(text, drops_pixels);
        std::string shorter = numbers ? numbers_text(*numbers) : std::string(text);
        return shorter.size() <= text.size() ? shorter : std::string(text);
    }
    return std::string(value);
}

std::optional<Affine> transform_in(std::string_view list) {
    try {
        return read_transform(list);
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::string short_transform(std::string_view list, double reach) {
    std::optional<Affine> map = transform_in(list);
    std::optional<std::string> calls = map ? tidied_calls(list, reach) : std::nullopt;
    if (!calls) return std::string(list);
    map->e = minifier::short_number(map->e, reach);
    map->f = minifier::short_number(map->f, reach);
    // A product has more digits than a browser reads, unless it comes out even.
    std::string single = one_call(*map);
    const Affine read = transform_in(single).value_or(Affine{});
    constexpr double noise = 1e-12;
    const auto is_same = [&](double Affine::*entry) {
        return std::abs(read.*entry - *map.*entry) <= noise * std::abs(read.*entry);
    };
    const bool is_exact = std::ranges::all_of(
        std::array{&Affine::a, &Affine::b, &Affine::c, &Affine::d, &Affine::e, &Affine::f},
        is_same);
    return is_exact && single.size() < calls->size() ? single : *calls;
}

std::string short_sheet(std::string_view sheet) {
    const bool has_comment = sheet.find("/*") != std::string_view::npos;
    if (sheet.find("/*!") != std::string_view::npos || (has_comment && is_licence(sheet)))
        return std::string(trim(sheet));
    return short_rules(css::without_comments(sheet), false);
}

bool is_licence(std::string_view comment) {
    const std::string text = to_lower(comment);
    const auto says = [&](std::string_view word) { return text.find(word) != std::string::npos; };
    return text.starts_with('!') || says("license") || says("licence") || says("copyright") ||
           says("©") || says("(c)");
}

}  // namespace cubist::svg::minifying
