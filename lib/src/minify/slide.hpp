#pragma once

#include "cubist/curve/bezier.hpp"

#include <optional>

namespace cubist::minifier {

/// A place for a node, and the square of the share of its room that it uses.
struct Place {
    Point point;
    double strain = 0;
};

/// Where two curves join smoothly, their node can slide along them by many tolerances: that changes
/// the shape only in the second order. So one of its coordinates needs fewer digits.
class Slide {
public:
    /// Nothing at a corner, or if the curves are too short to gain from it.
    [[nodiscard]] static std::optional<Slide> between(const Cubic& before, const Cubic& after,
                                                      double tolerance);

    /// A place within about `radius` of the curves, whose coordinate `axis` is shortest to write
    /// relative to `base`. Nothing if sliding hardly changes that coordinate.
    [[nodiscard]] std::optional<Place> place(double Point::*axis, Point base, double radius,
                                             int decimals) const;

    [[nodiscard]] bool is_ahead(Point place) const { return dot(place - node_, way_) > 0; }

private:
    [[nodiscard]] Point point_after(double length) const;

    Point node_;
    Point way_;  // Of length 1.
    double curvature_before_ = 0;
    double curvature_after_ = 0;
    double reach_ = 0;
};

/// A parameter near `place`, in the half of the curve that has the parameter `end`.
[[nodiscard]] double foot_near_end(const Cubic& curve, double end, Point place);

}  // namespace cubist::minifier
