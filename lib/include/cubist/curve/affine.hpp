#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/box.hpp"
#include "cubist/curve/point.hpp"

#include <optional>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// The map (x, y) → (a·x + c·y + e, b·x + d·y + f), as in SVG, PDF and PostScript.
struct Affine {
    double a = 1, b = 0, c = 0, d = 1, e = 0, f = 0;

    [[nodiscard]] static constexpr Affine translate(Point by) { return {1, 0, 0, 1, by.x, by.y}; }
    [[nodiscard]] static constexpr Affine scale(double x, double y) { return {x, 0, 0, y, 0, 0}; }
    [[nodiscard]] static constexpr Affine scale(double by) { return scale(by, by); }
    /// From the x axis towards the y axis. Exact at multiples of 90.
    [[nodiscard]] static Affine rotate_degrees(double angle);
    [[nodiscard]] static Affine skew_degrees(double along_x, double along_y);

    [[nodiscard]] constexpr Point operator()(Point p) const { return linear(p) + Point{e, f}; }
    /// Maps a vector: no translation.
    [[nodiscard]] constexpr Point linear(Point v) const {
        return {a * v.x + c * v.y, b * v.x + d * v.y};
    }

    [[nodiscard]] constexpr double determinant() const { return a * d - b * c; }
    /// Nothing if the map flattens the plane.
    [[nodiscard]] std::optional<Affine> inverse() const;
    /// The most that the map stretches any distance.
    [[nodiscard]] double max_scale() const;
    /// Whether it stretches all directions alike, apart from rounding in its entries.
    [[nodiscard]] bool is_similarity() const;

    /// `inner` first, then `outer`.
    friend constexpr Affine operator*(const Affine& outer, const Affine& inner) {
        const Point x = outer.linear({inner.a, inner.b});
        const Point y = outer.linear({inner.c, inner.d});
        const Point origin = outer({inner.e, inner.f});
        return {x.x, x.y, y.x, y.y, origin.x, origin.y};
    }
    friend constexpr bool operator==(const Affine&, const Affine&) = default;
};

/// An affine map of space, given by the images of the unit vectors and of the origin.
struct Affine3 {
    Point3 x{1, 0, 0}, y{0, 1, 0}, z{0, 0, 1}, origin{};

    [[nodiscard]] constexpr Point3 operator()(Point3 p) const { return linear(p) + origin; }
    [[nodiscard]] constexpr Point3 linear(Point3 v) const { return v.x * x + v.y * y + v.z * z; }
};

/// The box around the image of `box`.
[[nodiscard]] Box transformed(const Box& box, const Affine& map);

}  // namespace cubist
CUBIST_EXPORT_END
