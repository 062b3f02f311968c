#pragma once

#include "cubist/base/export.hpp"
#include "cubist/base/tint.hpp"
#include "cubist/curve/affine.hpp"
#include "cubist/path/style.hpp"
#include "cubist/write/ink.hpp"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist::picture {

/// In sRGB, and for print perhaps in a device's own space too.
struct Colour {
    static constexpr double device_steps = 10'000;

    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    bool current = false;  ///< `currentColor`, left for the page that shows the document to set.
    std::optional<Ink::Space> device{};
    std::array<std::uint16_t, 4> device_values{};  ///< From 0 to `device_steps`.

    friend bool operator==(const Colour&, const Colour&) = default;
};

struct Stop {
    double offset = 0;
    Colour colour;
    double opacity = 1;
};

/// Runs from `start` to `end`: along a line, or if `radial` from one circle to another.
struct Gradient {
    enum class Spread { pad, reflect, repeat };

    std::string id;
    bool radial = false;
    Point start;
    Point end;
    double start_radius = 0;
    double end_radius = 0;
    Affine transform;  ///< Into the space of what it paints.
    /// Only on carried text, whose box is unknown: the transform leads into that box's unit square.
    bool box_units = false;
    Spread spread = Spread::pad;
    bool linear_rgb = false;
    std::vector<Stop> stops;
};

struct Pattern;

struct Paint {
    std::variant<std::monostate, Colour, std::shared_ptr<const Gradient>,
                 std::shared_ptr<const Pattern>>
        source;
    double opacity = 1;
    /// If they are kept: the CSS variables that come before `source`, the first that is set
    /// winning.
    std::shared_ptr<const std::vector<std::string>> variables{};

    [[nodiscard]] bool is_none() const { return source.index() == 0; }
};

/// The two short ways to give a colour with its opacity.
[[nodiscard]] Paint paint_of(const Tint& tint);
/// Throws unless its values lie from 0 to 1.
[[nodiscard]] Paint paint_of(const Ink& ink);

/// How a shape or a text is painted, with nothing left to inherit.
struct Painting {
    Paint fill{Colour{}};
    FillRule fill_rule = FillRule::nonzero;  ///< In a clip path, the clip rule.
    Paint stroke;
    StrokeStyle stroke_style;
    bool stroke_first = false;
    bool non_scaling_stroke = false;
    bool crisp_edges = false;
};

}  // namespace cubist::picture
CUBIST_EXPORT_END
