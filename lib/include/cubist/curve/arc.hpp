#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/affine.hpp"
#include "cubist/curve/point.hpp"

#include <cstddef>
#include <optional>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// An exact elliptical arc: centre + radial·cos θ + conjugate·sin θ, for θ from 0 to `sweep`.
/// The parameter t of the functions below is θ / sweep.
///
/// Two conjugate axes survive any affine map, mirroring and skew included. The centre is not
/// stored: points are found from `start`, so that a short arc of radius 1e12 keeps all its digits.
struct Arc {
    Point start;
    Point end;         ///< Stored, so that it is exact.
    Point radial;      ///< From the centre to `start`.
    Point conjugate;   ///< From the centre to the point a quarter turn on.
    double sweep = 0;  ///< In radians, from 0 to 2π.

    [[nodiscard]] constexpr Point centre() const { return start - radial; }
    /// The larger radius of the ellipse.
    [[nodiscard]] double major_radius() const;
    [[nodiscard]] bool is_circular() const;

    /// Part of an ellipse along the axes, with angles in radians. A negative sweep runs from the
    /// y axis towards the x axis. Throws if the sweep exceeds a whole turn.
    [[nodiscard]] static Arc around(Point centre, Point radii, double start_angle, double sweep);

    /// Which of the four arcs between two points, in the terms of SVG's `A` command.
    struct Choice {
        Point radii;
        double rotation_degrees = 0;
        bool large = false;
        bool positive = true;  ///< Whether it runs from the x axis towards the y axis.
    };

    /// Radii too small to span the points grow until they do. Nothing if the points are equal or a
    /// radius is zero.
    [[nodiscard]] static std::optional<Arc> between(Point start, Point end, const Choice& choice);

    friend constexpr bool operator==(const Arc&, const Arc&) = default;
};

[[nodiscard]] Point point_at(const Arc& arc, double t);
[[nodiscard]] Point derivative_at(const Arc& arc, double t, std::size_t order = 1);
[[nodiscard]] Point tangent_at(const Arc& arc, double t);
/// The part from `from` to `to`, which runs backwards if `to` is the smaller.
[[nodiscard]] Arc piece(const Arc& arc, double from, double to);
[[nodiscard]] Arc reversed(const Arc& arc);

[[nodiscard]] constexpr Arc transformed(const Arc& arc, const Affine& map) {
    return {map(arc.start), map(arc.end), map.linear(arc.radial), map.linear(arc.conjugate),
            arc.sweep};
}

}  // namespace cubist
CUBIST_EXPORT_END
