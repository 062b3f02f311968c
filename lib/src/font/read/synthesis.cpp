#include "font/read/synthesis.hpp"

#include "curve/precision.hpp"
#include "normalise/budget.hpp"

namespace cubist {

Approximation Synthesis::outline(Path path, double units_per_em) const {
    if (growth == Point{}) return {transformed(std::move(path), map), 0};
    // Growth that differs in x and y is an offset in a space where it does not.
    constexpr double least_ratio = 1e-2;
    const double most = std::abs(growth.x) > std::abs(growth.y) ? growth.x : growth.y;
    const Point ratio{std::max(growth.x / most, least_ratio),
                      std::max(growth.y / most, least_ratio)};
    Approximation grown =
        normalise(std::move(path), {.tolerance = synthesis_share * tolerance_for_em(units_per_em),
                                    .transform = Affine::scale(1 / ratio.x, 1 / ratio.y) * map,
                                    .offset = most / 2});
    // As in HarfBuzz, the baseline stays, and so does the left side unless it grows in place.
    const Point shift{grows_in_place ? 0 : std::copysign(1.0, map.a) * growth.x / 2, growth.y / 2};
    grown.path = transformed(std::move(grown.path),
                             Affine::translate(shift) * Affine::scale(ratio.x, ratio.y));
    return grown;
}

double Synthesis::advance(double own) const {
    return map.a * own + (own == 0 || grows_in_place ? 0 : std::copysign(1.0, map.a) * growth.x);
}

}  // namespace cubist
