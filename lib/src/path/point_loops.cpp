// Compilers do not keep a point in one vector register where a loop also keeps a maximum, so these
// loops ask for that, where the compiler has vector types. Both versions give the same bits.

#include "path/point_loops.hpp"

#include "base/number.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

/// The square of a number that is too large to have any fraction.
constexpr double too_large_to_round = 0x1p102;

}  // namespace

#if defined(__GNUC__) && !defined(CUBIST_PORTABLE)

using Both [[gnu::vector_size(2 * sizeof(double))]] = double;

double largest_magnitude(std::span<const Point> points) {
    Both largest{};
    for (const Point point : points) {
        const Both both{point.x, point.y};
        const Both size = both > -both ? both : -both;
        largest = largest > size ? largest : size;
    }
    return std::max(largest[0], largest[1]);
}

Box box_around(std::span<const Point> points) {
    const Box empty;
    Both least{empty.min.x, empty.min.y};
    Both most{empty.max.x, empty.max.y};
    for (const Point point : points) {
        const Both both{point.x, point.y};
        least = both < least ? both : least;
        most = both > most ? both : most;
    }
    return {{least[0], least[1]}, {most[0], most[1]}};
}

bool are_finite(std::span<const Point> points) {
    // Zero times a number is zero unless that is infinite or not a number.
    auto faults = Both{} != 0;
    for (const Point point : points)
        faults |= 0 * Both{point.x, point.y} != 0;
    return faults[0] == 0 && faults[1] == 0;
}

double round_to_multiples(std::span<Point> points, double scale) {
    // Most glyphs have only whole numbers, which need no division.
    const auto is_whole = [](Point point) {
        const Both exact{point.x, point.y};
        const auto same = round_small(exact) == exact;
        return (same[0] & same[1]) != 0;
    };
    if (scale >= 1 && round_small(scale) == scale && std::ranges::all_of(points, is_whole))
        return 0;
    double furthest = 0;
    for (Point& point : points) {
        const Both exact{point.x, point.y};
        const Both scaled = exact * scale;
        const Both rounded =
            scaled * scaled < too_large_to_round ? round_small(scaled) / scale : exact;
        const Both squares = (rounded - exact) * (rounded - exact);
        furthest = std::max(furthest, squares[0] + squares[1]);
        point = {rounded[0], rounded[1]};
    }
    return std::sqrt(furthest);
}

#else

double largest_magnitude(std::span<const Point> points) {
    double largest = 0;
    for (const Point point : points)
        largest = std::max({largest, std::abs(point.x), std::abs(point.y)});
    return largest;
}

Box box_around(std::span<const Point> points) {
    Box box;
    for (const Point point : points)
        box.include(point);
    return box;
}

bool are_finite(std::span<const Point> points) {
    return std::ranges::all_of(points, [](Point point) { return is_finite(point); });
}

double round_to_multiples(std::span<Point> points, double scale) {
    const auto round = [scale](double exact) {
        const double scaled = exact * scale;
        return scaled * scaled < too_large_to_round ? round_small(scaled) / scale : exact;
    };
    double furthest = 0;
    for (Point& point : points) {
        const Point rounded{round(point.x), round(point.y)};
        furthest = std::max(furthest, squared_norm(rounded - point));
        point = rounded;
    }
    return std::sqrt(furthest);
}

#endif

}  // namespace cubist
