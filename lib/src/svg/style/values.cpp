#include "svg/style/values.hpp"

#include "syntax/css/syntax.hpp"
#include "syntax/transform_list.hpp"

#include <algorithm>

namespace cubist::svg::values {

std::optional<Text> text(Text value, const Style& /*style*/) {
    return value;
}

std::optional<double> opacity(Text value, const Style& /*style*/) {
    const std::optional<double> ratio = parse_ratio(value);
    return ratio ? std::optional(std::clamp(*ratio, 0.0, 1.0)) : std::nullopt;
}

std::optional<css::Rgba> colour(Text value, const Style& /*style*/) {
    return css::parse_colour(value);
}

std::optional<css::Rgba> background(Text value, const Style& style) {
    css::Rgba found{{}, 0};
    for (const Text part : css::split_outside(value, " \t\r\n\f/")) {
        const bool places_an_image =
            length(part, style) ||
            keyword(
                part,
                "none repeat repeat-x repeat-y no-repeat space round scroll fixed local left right "
                "top bottom center auto cover contain border-box padding-box content-box");
        if (const std::optional<css::Rgba> rgba = css::parse_colour(part)) {
            found = *rgba;
        } else if (!places_an_image) {
            return std::nullopt;
        }
    }
    return found;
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

}  // namespace cubist::svg::values
