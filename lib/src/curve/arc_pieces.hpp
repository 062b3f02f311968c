#pragma once

#include "cubist/curve/arc.hpp"
#include "cubist/curve/bernstein.hpp"

#include <cmath>

namespace cubist {

/// Calls `visit(numerator, denominator, to_arc)` for each of a few pieces of an arc, as a rational
/// quadratic around `origin`. `to_arc` maps the piece's parameter to the arc's.
void for_each_conic(const Arc& arc, Point origin, auto visit) {
    const int pieces = 1 + static_cast<int>(arc.sweep / 2);
    for (int i = 0; i < pieces; ++i) {
        const Arc part = piece(arc, 1.0 * i / pieces, (i + 1.0) / pieces);
        const double weight = std::cos(part.sweep / 2);
        const Point start = part.start - origin;
        visit(Quadratic{start, weight * start + std::sin(part.sweep / 2) * part.conjugate,
                        part.end - origin},
              Polynomial<2>{1, weight, 1}, [&](double t) {
                  const double angle = 2 * std::atan((2 * t - 1) * std::tan(part.sweep / 4));
                  return std::clamp((i + 0.5 + angle / part.sweep) / pieces, 0.0, 1.0);
              });
    }
}

}  // namespace cubist
