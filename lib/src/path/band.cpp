#include "path/band.hpp"

#include "base/overloaded.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace cubist {
namespace {

/// The radii of an ellipse are the square roots of the eigenvalues of its axes' Gram matrix.
Band band_of_arc(const Arc& arc) {
    const double mean = (squared_norm(arc.radial) + squared_norm(arc.conjugate)) / 2;
    const double spread = std::hypot((squared_norm(arc.radial) - squared_norm(arc.conjugate)) / 2,
                                     dot(arc.radial, arc.conjugate));
    return {arc.centre(), std::sqrt(std::max(0.0, mean - spread)), std::sqrt(mean + spread)};
}

/// About the centre of the circle through its ends and its middle. The squared distance from there
/// is a polynomial, which its Bernstein coefficients bound.
std::optional<Band> band_of_cubic(const Cubic& cubic) {
    constexpr double least_bend = 1e-3;
    const Point middle = point_at(cubic, 0.5) - cubic.start();
    const Point end = cubic.end() - cubic.start();
    const double turn = cross(middle, end);
    if (std::abs(turn) <= least_bend * squared_norm(end)) return std::nullopt;
    const Point centre =
        cubic.start() +
        perpendicular(squared_norm(end) * middle - squared_norm(middle) * end) / (2 * turn);

    constexpr std::array of_three{1.0, 3.0, 3.0, 1.0};
    constexpr std::array of_six{1.0, 6.0, 15.0, 20.0, 15.0, 6.0, 1.0};
    std::array<double, of_six.size()> squares{};
    for (std::size_t i = 0; i < of_three.size(); ++i)
        for (std::size_t j = 0; j < of_three.size(); ++j)
            squares[i + j] += of_three[i] * of_three[j] / of_six[i + j] *
                              dot(cubic[i] - centre, cubic[j] - centre);
    const auto [least, most] = std::ranges::minmax(squares);
    return Band{centre, std::sqrt(std::max(0.0, least)), std::sqrt(most)};
}

}  // namespace

std::optional<Band> band_around(const Segment& segment) {
    constexpr double rounding = 1e-6;
    const std::optional<Band> band =
        std::visit(Overloaded{[](const Arc& arc) { return std::optional(band_of_arc(arc)); },
                              [](const auto& curve) { return band_of_cubic(to_cubic(curve)); }},
                   segment);
    if (!band) return std::nullopt;
    const double margin = rounding * (band->outer + norm(band->centre));
    return Band{band->centre, band->inner - margin, band->outer + margin};
}

}  // namespace cubist
