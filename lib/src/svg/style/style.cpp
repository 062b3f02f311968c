#include "svg/style/style.hpp"

#include "svg/style/text_values.hpp"
#include "svg/style/values.hpp"

#include <algorithm>
#include <type_traits>

namespace cubist::svg {
namespace {

using values::Text;
using enum Property::Attribute;

template <class T>
constexpr bool is_inherited(T InheritedStyle::* /*member*/) {
    return true;
}
template <class T>
constexpr bool is_inherited(T OwnStyle::* /*member*/) {
    return false;
}

template <auto... Members>
void copy(Style& to, const Style& from) {
    ((to.*Members = from.*Members), ...);
}

template <class T>
bool assign(T& member, std::optional<T> value) {
    if (value) member = std::move(*value);
    return value.has_value();
}

/// A property that `Read` parses into one member of the style.
template <auto Member, auto Read>
constexpr Property property(Text name, Property::Attribute attribute = everywhere) {
    return {name, attribute, is_inherited(Member),
            [](Style& style, Text value, const Style&) {
                return assign(style.*Member, Read(value, style));
            },
            copy<Member>};
}

constexpr Property noted(Property plain, unsigned bit) {
    plain.stated = bit;
    return plain;
}

/// True for one of `yes`, false for one of `no`.
std::optional<bool> flag(Text value, Text yes, Text no) {
    if (keyword(value, yes)) return true;
    return keyword(value, no) ? std::optional(false) : std::nullopt;
}

/// The enumerator at the position of the matching group of words.
template <class Enum>
std::optional<Enum> choice(Text value, std::initializer_list<Text> groups) {
    const auto found =
        std::ranges::find_if(groups, [&](Text words) { return keyword(value, words).has_value(); });
    return found != groups.end() ? std::optional(static_cast<Enum>(found - groups.begin()))
                                 : std::nullopt;
}

auto fill_rule(Text value, const Style& /*style*/) {
    return choice<FillRule>(value, {"nonzero", "evenodd"});
}
auto line_cap(Text value, const Style& /*style*/) {
    return choice<LineCap>(value, {"butt", "round", "square"});
}
auto line_join(Text value, const Style& /*style*/) {
    return choice<LineJoin>(value, {"miter", "round", "bevel"});
}
auto transform_box(Text value, const Style& /*style*/) {
    return choice<TransformBox>(value,
                                {"view-box", "fill-box content-box", "stroke-box border-box"});
}
auto display(Text value, const Style& /*style*/) {
    return std::optional(!keyword(value, "none"));
}
auto visibility(Text value, const Style& /*style*/) {
    return flag(value, "visible", "hidden collapse");
}
bool set_overflow(Style& style, Text value, const Style& /*parent*/) {
    const std::optional<bool> overflows = flag(value, "visible auto", "hidden scroll clip");
    if (overflows) style.overflows = overflows;
    return overflows.has_value();
}

void copy_overflow(Style& to, const Style& from) {
    to.overflows = from.overflows.value_or(true);
}

auto isolation(Text value, const Style& /*style*/) {
    return flag(value, "isolate", "auto");
}
auto mask_type(Text value, const Style& /*style*/) {
    return flag(value, "alpha", "luminance");
}
auto vector_effect(Text value, const Style& /*style*/) {
    return flag(value, "non-scaling-stroke", "none");
}
auto shape_rendering(Text value, const Style& /*style*/) {
    return flag(value, "crispEdges optimizeSpeed", "auto geometricPrecision");
}
auto interpolation(Text value, const Style& /*style*/) {
    return flag(value, "linearRGB", "auto sRGB");
}
auto blend_mode(Text value, const Style& /*style*/) {
    return keyword(value, "normal")
               ? Text{}
               : keyword(value,
                         "multiply screen overlay darken lighten color-dodge color-burn hard-light "
                         "soft-light difference exclusion hue saturation color luminosity "
                         "plus-lighter");
}

bool set_color(Style& style, Text value, const Style& parent) {
    const std::optional<css::Rgba> colour = css::parse_colour(value);
    if (colour) style.color = parent.resolve(*colour);
    return colour.has_value();
}
bool set_font_size(Style& style, Text value, const Style& parent) {
    return assign(style.sizes.em, values::font_size(value, parent));
}
void copy_font_size(Style& to, const Style& from) {
    to.sizes.em = from.sizes.em;
}
bool set_font_weight(Style& style, Text value, const Style& parent) {
    return assign(style.font_weight, values::font_weight(value, parent));
}
constexpr auto copy_font_variants =
    copy<&Style::font_variant_caps, &Style::font_variant_east_asian, &Style::font_variant_ligatures,
         &Style::font_variant_numeric, &Style::font_variant_position>;

void copy_font(Style& to, const Style& from) {
    copy_font_size(to, from);
    copy<&Style::font_family, &Style::font_style, &Style::font_stretch, &Style::font_weight>(to,
                                                                                             from);
    copy_font_variants(to, from);
}
bool set_markers(Style& style, Text value, const Style& /*parent*/) {
    const std::optional<Text> url = values::reference(value, style);
    if (url) style.marker_start = style.marker_mid = style.marker_end = *url;
    return url.has_value();
}

constexpr std::array known_properties{
    property<&Style::alignment_baseline, values::baseline>("alignment-baseline"),
    property<&Style::background_color, values::background>("background", nowhere),
    property<&Style::background_color, values::colour>("background-color", nowhere),
    property<&Style::baseline_shift, values::baseline_shift>("baseline-shift"),
    property<&Style::clip_path, values::reference>("clip-path"),
    property<&Style::clip_rule, fill_rule>("clip-rule"),
    Property{"color", everywhere, true, set_color, copy<&Style::color>},
    property<&Style::linear_rgb, interpolation>("color-interpolation"),
    property<&Style::color_interpolation_filters, values::text>("color-interpolation-filters"),
    property<&Style::cx, values::length>("cx", on_shapes),
    property<&Style::cy, values::length>("cy", on_shapes),
    property<&Style::d, values::path>("d", nowhere),
    property<&Style::direction, values::direction>("direction"),
    property<&Style::displayed, display>("display"),
    property<&Style::dominant_baseline, values::baseline>("dominant-baseline"),
    noted(property<&Style::fill, values::paint>("fill"), stated::fill),
    property<&Style::fill_opacity, values::opacity>("fill-opacity"),
    property<&Style::fill_rule, fill_rule>("fill-rule"),
    property<&Style::filter, values::text>("filter"),
    property<&Style::flood_color, values::colour>("flood-color"),
    property<&Style::flood_opacity, values::opacity>("flood-opacity"),
    Property{"font", nowhere, true, values::set_font, copy_font},
    property<&Style::font_family, values::text>("font-family"),
    property<&Style::font_feature_settings, values::text>("font-feature-settings", nowhere),
    property<&Style::font_kerning, values::text>("font-kerning", nowhere),
    Property{"font-size", everywhere, true, set_font_size, copy_font_size},
    property<&Style::font_stretch, values::font_stretch>("font-stretch"),
    property<&Style::font_style, values::font_style>("font-style"),
    Property{"font-variant", everywhere, true, values::set_font_variant, copy_font_variants},
    property<&Style::font_variant_caps, values::font_variant>("font-variant-caps", nowhere),
    property<&Style::font_variant_east_asian, values::font_variant>("font-variant-east-asian",
                                                                    nowhere),
    property<&Style::font_variant_ligatures, values::font_variant>("font-variant-ligatures",
                                                                   nowhere),
    property<&Style::font_variant_numeric, values::font_variant>("font-variant-numeric", nowhere),
    property<&Style::font_variant_position, values::font_variant>("font-variant-position", nowhere),

    property<&Style::font_variation_settings, values::text>("font-variation-settings", nowhere),
    Property{"font-weight", everywhere, true, set_font_weight, copy<&Style::font_weight>},
    property<&Style::height, values::size_or_auto>("height", on_shapes),
    property<&Style::image_rendering, values::text>("image-rendering"),
    property<&Style::isolated, isolation>("isolation", nowhere),
    property<&Style::letter_spacing, values::spacing>("letter-spacing"),
    property<&Style::lighting_color, values::colour>("lighting-color"),
    Property{"marker", nowhere, true, set_markers,
             copy<&Style::marker_start, &Style::marker_mid, &Style::marker_end>},
    property<&Style::marker_end, values::reference>("marker-end"),
    property<&Style::marker_mid, values::reference>("marker-mid"),
    property<&Style::marker_start, values::reference>("marker-start"),
    property<&Style::mask, values::reference>("mask"),
    property<&Style::mask, values::reference>("mask-image", nowhere),
    property<&Style::alpha_mask, mask_type>("mask-type"),
    property<&Style::mix_blend_mode, blend_mode>("mix-blend-mode", nowhere),
    property<&Style::opacity, values::opacity>("opacity"),
    Property{"overflow", everywhere, false, set_overflow, copy_overflow},
    property<&Style::paint_order, values::paint_order>("paint-order"),
    property<&Style::r, values::size_or_auto>("r", on_shapes),
    property<&Style::rx, values::size_or_auto>("rx", on_shapes),
    property<&Style::ry, values::size_or_auto>("ry", on_shapes),
    property<&Style::crisp_edges, shape_rendering>("shape-rendering"),
    property<&Style::stop_color, values::colour>("stop-color"),
    property<&Style::stop_opacity, values::opacity>("stop-opacity"),
    noted(property<&Style::stroke, values::paint>("stroke"), stated::stroke),
    property<&Style::stroke_dasharray, values::dashes>("stroke-dasharray"),
    property<&Style::stroke_dashoffset, values::length>("stroke-dashoffset"),
    noted(property<&Style::stroke_linecap, line_cap>("stroke-linecap"), stated::stroke_linecap),
    noted(property<&Style::stroke_linejoin, line_join>("stroke-linejoin"), stated::stroke_linejoin),
    property<&Style::stroke_miterlimit, values::miter_limit>("stroke-miterlimit"),
    property<&Style::stroke_opacity, values::opacity>("stroke-opacity"),
    noted(property<&Style::stroke_width, values::size>("stroke-width"), stated::stroke_width),
    property<&Style::text_anchor, values::text_anchor>("text-anchor"),
    property<&Style::decorations, values::decorations>("text-decoration"),
    property<&Style::decorations, values::decorations>("text-decoration-line", nowhere),
    property<&Style::text_rendering, values::text>("text-rendering"),
    property<&Style::transform, values::transform>("transform", nowhere),
    property<&Style::transform_box, transform_box>("transform-box", nowhere),
    property<&Style::transform_origin, values::origin>("transform-origin"),
    property<&Style::unicode_bidi, values::unicode_bidi>("unicode-bidi"),
    property<&Style::non_scaling_stroke, vector_effect>("vector-effect"),
    property<&Style::visible, visibility>("visibility"),
    property<&Style::white_space, values::text>("white-space", nowhere),
    property<&Style::width, values::size_or_auto>("width", on_shapes),
    property<&Style::word_spacing, values::spacing>("word-spacing"),
    property<&Style::writing_mode, values::text>("writing-mode"),
    property<&Style::x, values::length>("x", on_shapes),
    property<&Style::y, values::length>("y", on_shapes),
};
static_assert(std::ranges::is_sorted(known_properties, {}, &Property::name));

}  // namespace

const Property* find_property(std::string_view name) {
    // Most names are told apart by their length and first letter, without a comparison of strings.
    static constexpr auto first_of_letter = [] {
        std::array<std::size_t, 'z' - 'a' + 2> firsts{};
        for (const Property& property : known_properties)
            for (auto later = static_cast<std::size_t>(property.name[0] - 'a') + 1;
                 later < firsts.size(); ++later)
                ++firsts[later];
        return firsts;
    }();
    if (name.empty() || name[0] < 'a' || name[0] > 'z') return nullptr;
    const auto letter = static_cast<std::size_t>(name[0] - 'a');
    for (std::size_t i = first_of_letter[letter]; i < first_of_letter[letter + 1]; ++i)
        if (known_properties[i].name == name) return &known_properties[i];
    return nullptr;
}

}  // namespace cubist::svg
