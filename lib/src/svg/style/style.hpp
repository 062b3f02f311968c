#pragma once

#include "cubist/path/style.hpp"
#include "syntax/css/colour.hpp"
#include "syntax/length.hpp"

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

// The computed style of an element. Its text points into the document, or into the `Cascade`.
namespace cubist::svg {

struct PaintStyle {
    enum class Kind { none, colour, context_fill, context_stroke };

    Kind kind = Kind::none;  ///< With a `url`, this is the fallback.
    css::Rgba colour{};
    std::string_view url{};
    std::string_view variable{};  ///< The whole value, if that is a call of `var()`.
};

enum class Layer { fill, stroke, markers };
enum class TransformBox { view_box, fill_box, stroke_box };
/// Properties that some declaration has set, as bits.
namespace stated {
inline constexpr unsigned fill = 1;
inline constexpr unsigned stroke = 2;
inline constexpr unsigned stroke_width = 4;
inline constexpr unsigned stroke_linecap = 8;
inline constexpr unsigned stroke_linejoin = 16;
}  // namespace stated

/// The lines of `text-decoration`, as bits.
namespace decoration {
inline constexpr unsigned underline = 1;
inline constexpr unsigned overline = 2;
inline constexpr unsigned line_through = 4;
}  // namespace decoration

struct Style;
struct Variables;

struct InheritedStyle {
    UnitSizes sizes;  ///< Its `em` is the font size.
    std::shared_ptr<const Variables> variables;
    css::Rgba color{{.current = true}};
    bool visible = true;
    unsigned stated = 0;
    unsigned outer_decorations = 0;    ///< Those of the elements around it,
    const Style* decorator = nullptr;  ///< and the innermost of those, whose paint they take.

    PaintStyle fill{PaintStyle::Kind::colour};
    double fill_opacity = 1;
    FillRule fill_rule = FillRule::nonzero;
    FillRule clip_rule = FillRule::nonzero;
    PaintStyle stroke;
    double stroke_opacity = 1;
    Length stroke_width{1};
    LineCap stroke_linecap = LineCap::butt;
    LineJoin stroke_linejoin = LineJoin::miter;
    double stroke_miterlimit = 4;
    std::shared_ptr<const std::vector<Length>> stroke_dasharray;
    Length stroke_dashoffset;
    std::array<Layer, 3> paint_order{Layer::fill, Layer::stroke, Layer::markers};
    std::string_view marker_start, marker_mid, marker_end;
    bool crisp_edges = false;
    bool linear_rgb = false;
    std::string_view color_interpolation_filters, image_rendering;

    int font_weight = 400;
    double letter_spacing = 0;
    double word_spacing = 0;
    std::string_view font_family, font_style, font_stretch, font_kerning, font_feature_settings,
        font_variation_settings, text_anchor, direction, writing_mode, dominant_baseline,
        text_rendering, white_space;
    /// The shorthand gives each its whole value, of which only a longhand's own keywords count.
    std::string_view font_variant_caps, font_variant_east_asian, font_variant_ligatures,
        font_variant_numeric, font_variant_position;
};

struct OwnStyle {
    bool displayed = true;
    std::optional<bool> overflows;  ///< Nothing for an element that neither clips nor says.
    double opacity = 1;
    std::string_view clip_path, mask, filter, mix_blend_mode;
    bool isolated = false;
    bool alpha_mask = false;
    bool non_scaling_stroke = false;

    /// These wait for the reference box, which their percentages are of.
    std::optional<std::string_view> transform;
    std::array<Length, 2> transform_origin{};
    TransformBox transform_box = TransformBox::view_box;

    css::Rgba stop_color, flood_color, lighting_color{{255, 255, 255}}, background_color{{}, 0};
    double stop_opacity = 1;
    double flood_opacity = 1;

    Length x, y, cx, cy;
    std::optional<Length> width, height, r, rx, ry;  ///< Nothing for `auto`.
    std::optional<std::string_view> d;               ///< Only if CSS sets it.

    std::string_view baseline_shift, alignment_baseline, unicode_bidi;
    unsigned decorations = 0;
};

struct Style : InheritedStyle, OwnStyle {
    /// `currentColor` stands for `color`, if that is set.
    [[nodiscard]] css::Rgba resolve(const css::Rgba& value) const {
        return value.colour.current ? color : value;
    }
    [[nodiscard]] bool keeps_spaces() const {
        return white_space == "pre" || white_space == "pre-wrap" || white_space == "break-spaces";
    }
};

struct Property {
    /// Where an attribute of the same name sets it.
    enum class Attribute { everywhere, on_shapes, nowhere };

    std::string_view name;
    Attribute attribute;
    bool inherited;
    /// Returns false, and changes nothing, if the value is invalid.
    bool (*set)(Style& style, std::string_view value, const Style& parent);
    void (*copy)(Style& to, const Style& from);
    unsigned stated = 0;
};

/// Null if the property is unknown.
[[nodiscard]] const Property* find_property(std::string_view name);

}  // namespace cubist::svg
