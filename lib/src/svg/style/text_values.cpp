#include "svg/style/text_values.hpp"

#include "syntax/css/syntax.hpp"

#include <algorithm>

namespace cubist::svg::values {
namespace {

struct Variant {
    Text InheritedStyle::*property;
    Text word;
    Text features;
};

constexpr auto variants = std::to_array<Variant>({
    {&Style::font_variant_caps, "small-caps", "smcp=1"},
    {&Style::font_variant_caps, "all-small-caps", "smcp=1,c2sc=1"},
    {&Style::font_variant_caps, "petite-caps", "pcap=1"},
    {&Style::font_variant_caps, "all-petite-caps", "pcap=1,c2pc=1"},
    {&Style::font_variant_caps, "unicase", "unic=1"},
    {&Style::font_variant_caps, "titling-caps", "titl=1"},
    {&Style::font_variant_ligatures, "none", "liga=0,clig=0,calt=0"},
    {&Style::font_variant_ligatures, "common-ligatures", "liga=1,clig=1"},
    {&Style::font_variant_ligatures, "no-common-ligatures", "liga=0,clig=0"},
    {&Style::font_variant_ligatures, "discretionary-ligatures", "dlig=1"},
    {&Style::font_variant_ligatures, "no-discretionary-ligatures", "dlig=0"},
    {&Style::font_variant_ligatures, "historical-ligatures", "hlig=1"},
    {&Style::font_variant_ligatures, "no-historical-ligatures", "hlig=0"},
    {&Style::font_variant_ligatures, "contextual", "calt=1"},
    {&Style::font_variant_ligatures, "no-contextual", "calt=0"},
    {&Style::font_variant_numeric, "lining-nums", "lnum=1"},
    {&Style::font_variant_numeric, "oldstyle-nums", "onum=1"},
    {&Style::font_variant_numeric, "proportional-nums", "pnum=1"},
    {&Style::font_variant_numeric, "tabular-nums", "tnum=1"},
    {&Style::font_variant_numeric, "diagonal-fractions", "frac=1"},
    {&Style::font_variant_numeric, "stacked-fractions", "afrc=1"},
    {&Style::font_variant_numeric, "ordinal", "ordn=1"},
    {&Style::font_variant_numeric, "slashed-zero", "zero=1"},
    {&Style::font_variant_position, "sub", "subs=1"},
    {&Style::font_variant_position, "super", "sups=1"},
    {&Style::font_variant_east_asian, "jis78", "jp78=1"},
    {&Style::font_variant_east_asian, "jis83", "jp83=1"},
    {&Style::font_variant_east_asian, "jis90", "jp90=1"},
    {&Style::font_variant_east_asian, "jis04", "jp04=1"},
    {&Style::font_variant_east_asian, "simplified", "smpl=1"},
    {&Style::font_variant_east_asian, "traditional", "trad=1"},
    {&Style::font_variant_east_asian, "full-width", "fwid=1"},
    {&Style::font_variant_east_asian, "proportional-width", "pwid=1"},
    {&Style::font_variant_east_asian, "ruby", "ruby=1"},
});

constexpr auto stretches = std::to_array<std::pair<Text, double>>({{"ultra-condensed", 50},
                                                                   {"extra-condensed", 62.5},
                                                                   {"condensed", 75},
                                                                   {"semi-condensed", 87.5},
                                                                   {"normal", 100},
                                                                   {"semi-expanded", 112.5},
                                                                   {"expanded", 125},
                                                                   {"extra-expanded", 150},
                                                                   {"ultra-expanded", 200}});

}  // namespace

std::optional<Text> baseline(Text value, const Style& /*style*/) {
    return keyword(value, "auto baseline alphabetic middle central hanging mathematical "
                          "ideographic text-before-edge before-edge text-top text-after-edge "
                          "after-edge text-bottom use-script no-change reset-size");
}

std::optional<Text> baseline_shift(Text value, const Style& style) {
    return length(value, style) ? value : keyword(value, "baseline sub super");
}

std::optional<Text> direction(Text value, const Style& /*style*/) {
    return keyword(value, "ltr rtl");
}

std::optional<Text> font_stretch(Text value, const Style& /*style*/) {
    for (const auto& [word, percent] : stretches)
        if (keyword(value, word)) return word;
    return value.ends_with('%') && parse_ratio(value) ? std::optional(value) : std::nullopt;
}

std::optional<Text> font_style(Text value, const Style& /*style*/) {
    const std::optional<Text> kind =
        keyword(value.substr(0, value.find(' ')), "normal italic oblique");
    return kind == "oblique" ? value : kind;
}

std::optional<Text> font_variant(Text value, const Style& /*style*/) {
    const bool is_known =
        std::ranges::all_of(css::split_outside(value, css::spaces), [](Text part) {
            return std::ranges::any_of(variants, [&](const Variant& each) {
                return equal_ignoring_case(part, each.word);
            });
        });
    return is_known ? value : keyword(value, "normal");
}

std::optional<Text> text_anchor(Text value, const Style& /*style*/) {
    return keyword(value, "start middle end");
}

std::optional<Text> unicode_bidi(Text value, const Style& /*style*/) {
    return keyword(value, "normal embed bidi-override isolate isolate-override plaintext");
}

std::optional<unsigned> decorations(Text value, const Style& /*style*/) {
    unsigned lines = 0;
    for (const Text part : css::split_outside(value, css::spaces)) {
        if (keyword(part, "underline")) {
            lines |= decoration::underline;
        } else if (keyword(part, "overline")) {
            lines |= decoration::overline;
        } else if (keyword(part, "line-through")) {
            lines |= decoration::line_through;
        } else if (!keyword(part, "none blink solid auto") && !css::parse_colour(part)) {
            return std::nullopt;  // A colour is allowed, but in SVG a line takes its element's
                                  // paint.
        }
    }
    return lines;
}

bool set_font_variant(Style& style, Text value, const Style& /*parent*/) {
    if (!font_variant(value, style)) return false;
    for (const Variant& variant : variants)
        style.*variant.property = value;
    return true;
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
    next.font_style = next.font_stretch = "normal";
    set_font_variant(next, "normal", parent);
    next.font_weight = 400;
    for (const Text part : css::split_outside(value, css::spaces)) {
        if (keyword(part, "italic oblique")) {
            next.font_style = part;
        } else if (keyword(part, "small-caps")) {
            next.font_variant_caps = part;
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

double stretch_of(Text value) {
    for (const auto& [word, percent] : stretches)
        if (keyword(value, word)) return percent;
    return 100 * parse_ratio(value).value_or(1);
}

std::string variant_features(const Style& style) {
    std::string features;
    for (const auto& [property, word, settings] : variants)
        if (!(style.*property).empty() && keyword(word, style.*property))
            features += concat(settings, ",");
    return features;
}

}  // namespace cubist::svg::values
