#include "svg/style/values.hpp"

#include "svg/css/syntax.hpp"
#include "syntax/transform_list.hpp"

#include <algorithm>

namespace cubist::svg::values {

std::optional<Text> text(Text value, const Style& /*style*/) {
    return value;
}

std::optional<Text> keyword(Text value, Text words) {
    while (!words.empty()) {
        const Text word = words.substr(0, words.find(' '));
        if (equal_ignoring_case(word, value)) return word;
        words.remove_prefix(std::min(words.size(), word.size() + 1));
    }
    return std::nullopt;
}

std::optional<double> opacity(Text value, const Style& /*style*/) {
    const std::optional<double> ratio = parse_ratio(value);
    return ratio ? std::optional(std::clamp(*ratio, 0.0, 1.0)) : std::nullopt;
}

std::optional<css::Rgba> colour(Text value, const Style& /*style*/) {
    return css::parse_colour(value);
}

std::optional<Text> reference(Text value, const Style& /*style*/) {
    if (keyword(value, "none")) return Text{};
    const std::optional<Text> url = css::arguments_of("url", value);
    return url ? std::optional(trim(css::unquoted(*url))) : std::nullopt;
}

std::optional<PaintStyle> paint(Text value, const Style& style) {
    PaintStyle result;
    if (starts_ignoring_case(value, "url(")) {
        const std::size_t end = std::min(css::find_outside(value, ")", 4) + 1, value.size());
        const std::optional<Text> url = reference(value.substr(0, end), style);
        if (!url) return std::nullopt;
        result.url = *url;
        value = trim(value.substr(end));
        if (value.empty()) return result;
    }
    if (const std::optional<css::Rgba> rgba = css::parse_colour(value)) {
        result.kind = PaintStyle::Kind::colour;
        result.colour = *rgba;
    } else if (const std::optional<Text> word = keyword(value, "context-fill context-stroke")) {
        result.kind = *word == "context-fill" ? PaintStyle::Kind::context_fill
                                              : PaintStyle::Kind::context_stroke;
    } else if (!keyword(value, "none")) {
        return std::nullopt;
    }
    return result;
}

std::optional<Length> length(Text value, const Style& style) {
    return parse_length(value, style.sizes);
}

std::optional<Length> size(Text value, const Style& style) {
    const std::optional<Length> result = length(value, style);
    const bool negative =
        result && result->units <= 0 && result->fraction <= 0 && result->of(1) < 0;
    return negative ? std::nullopt : result;
}

std::optional<std::optional<Length>> size_or_auto(Text value, const Style& style) {
    const std::optional<Length> result = size(value, style);
    if (!result && !keyword(value, "auto")) return std::nullopt;
    return std::make_optional(result);
}

std::optional<double> spacing(Text value, const Style& style) {
    if (keyword(value, "normal")) return 0;
    const std::optional<Length> result = length(value, style);
    return result ? std::optional(result->of(style.sizes.em)) : std::nullopt;
}

std::optional<double> miter_limit(Text value, const Style& /*style*/) {
    const std::optional<double> limit = value.ends_with('%') ? std::nullopt : parse_ratio(value);
    return limit && *limit >= 0 ? std::optional(std::max(1.0, *limit)) : std::nullopt;
}

std::optional<std::shared_ptr<const std::vector<Length>>> dashes(Text value, const Style& style) {
    if (keyword(value, "none")) return nullptr;
    std::vector<Length> lengths;
    for (const Text part : css::split_outside(value, ", \t\r\n\f")) {
        const std::optional<Length> dash = size(part, style);
        if (!dash) return std::nullopt;
        lengths.push_back(*dash);
    }
    return std::make_shared<const std::vector<Length>>(std::move(lengths));
}

std::optional<std::array<Layer, 3>> paint_order(Text value, const Style& /*style*/) {
    std::array order{Layer::fill, Layer::stroke, Layer::markers};
    if (keyword(value, "normal")) return order;
    Layer* placed = order.data();
    Layer* const last = placed + order.size();
    for (const Text part : css::split_outside(value, css::spaces)) {
        const std::optional<Text> word = keyword(part, "fill stroke markers");
        if (!word) return std::nullopt;
        Layer* const layer = std::find(placed, last,
                                       *word == "fill"     ? Layer::fill
                                       : *word == "stroke" ? Layer::stroke
                                                           : Layer::markers);
        if (layer == last) return std::nullopt;
        std::rotate(placed++, layer, layer + 1);
    }
    return order;
}

std::optional<std::optional<Text>> transform(Text value, const Style& style) {
    if (!parse_css_transform(value, style.sizes, {})) return std::nullopt;
    return std::optional(value);
}

std::optional<std::array<Length, 2>> origin(Text value, const Style& style) {
    std::vector<Text> parts = css::split_outside(value, css::spaces);
    if (parts.empty() || parts.size() > 3) return std::nullopt;
    parts.resize(2, "center");
    if (keyword(parts[0], "top bottom") || keyword(parts[1], "left right"))
        std::swap(parts[0], parts[1]);
    const auto place = [&](Text part, Text low, Text high) -> std::optional<Length> {
        if (keyword(part, "center")) return Length{0, 0.5};
        if (keyword(part, low)) return Length{};
        return keyword(part, high) ? Length{0, 1} : length(part, style);
    };
    const std::optional<Length> x = place(parts[0], "left", "right");
    const std::optional<Length> y = place(parts[1], "top", "bottom");
    return x && y ? std::optional(std::array{*x, *y}) : std::nullopt;
}

std::optional<std::optional<Text>> path(Text value, const Style& /*style*/) {
    const std::optional<Text> data =
        keyword(value, "none") ? Text{} : css::arguments_of("path", value);
    if (!data) return std::nullopt;
    return std::optional(css::unquoted(*data));
}

std::optional<double> font_size(Text value, const Style& parent) {
    constexpr std::array<std::pair<Text, double>, 8> named{{{"xx-small", 9},
                                                            {"x-small", 10},
                                                            {"small", 13},
                                                            {"medium", 16},
                                                            {"large", 18},
                                                            {"x-large", 24},
                                                            {"xx-large", 32},
                                                            {"xxx-large", 48}}};
    for (const auto& [name, pixels] : named)
        if (keyword(value, name)) return pixels;
    if (keyword(value, "larger")) return parent.sizes.em * 1.2;
    if (keyword(value, "smaller")) return parent.sizes.em / 1.2;
    const std::optional<Length> result = size(value, parent);
    return result ? std::optional(std::max(0.0, result->of(parent.sizes.em))) : std::nullopt;
}

std::optional<int> font_weight(Text value, const Style& parent) {
    const int inherited = parent.font_weight;
    if (keyword(value, "normal")) return 400;
    if (keyword(value, "bold")) return 700;
    if (keyword(value, "bolder")) return inherited < 350 ? 400 : inherited < 550 ? 700 : 900;
    if (keyword(value, "lighter")) return inherited < 550 ? 100 : inherited < 750 ? 400 : 700;
    const double weight = value.ends_with('%') ? 0 : parse_ratio(value).value_or(0);
    return weight >= 1 && weight <= 1000 ? std::optional(static_cast<int>(weight)) : std::nullopt;
}

bool set_font(Style& style, Text value, const Style& parent) {
    Style next = style;
    next.font_style = next.font_variant = next.font_stretch = "normal";
    next.font_weight = 400;
    for (const Text part : css::split_outside(value, css::spaces)) {
        if (keyword(part, "italic oblique")) {
            next.font_style = part;
        } else if (keyword(part, "small-caps")) {
            next.font_variant = part;
        } else if (part.ends_with("condensed") || part.ends_with("expanded")) {
            next.font_stretch = part;
        } else if (const std::optional<int> weight = font_weight(part, parent)) {
            if (!keyword(part, "normal")) next.font_weight = *weight;
        } else {
            // The size, perhaps with a line height after a slash, and then the families.
            const Text size_text = part.substr(0, css::find_outside(part, "/"));
            Text rest = trim({size_text.data() + size_text.size(), value.data() + value.size()});
            if (rest.starts_with('/')) {
                rest = trim(rest.substr(1));
                rest = trim(rest.substr(css::find_outside(rest, css::spaces)));
            }
            const std::optional<double> em = font_size(size_text, parent);
            if (!em || rest.empty()) return false;
            next.sizes.em = *em;
            next.font_family = rest;
            style = next;
            return true;
        }
    }
    return false;
}

}  // namespace cubist::svg::values
