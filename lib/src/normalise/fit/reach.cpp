// What the groups add to the first corner's vector is a Minkowski sum, whose extent in any
// direction is the sum of theirs. A vector is at most 1 / cos(π/32) times as long as its extent in
// the nearest of 32 evenly spread directions.

#include "normalise/fit/reach.hpp"

#include <algorithm>
#include <array>

namespace cubist {
namespace {

constexpr std::size_t lines = 16;  // Each stands for two directions.
constexpr double least_cosine = 0.995;

/// By halving angles, since square roots are the same on every system and sines are not.
std::array<Point, lines + 1> spread_directions() {
    std::array<Point, lines + 1> directions{};
    directions[0] = {1, 0};
    directions[lines / 2] = {0, 1};
    directions[lines] = {-1, 0};
    for (std::size_t step = lines / 4; step > 0; step /= 2)
        for (std::size_t i = step; i < lines; i += 2 * step)
            directions[i] = unit(directions[i - step] + directions[i + step]);
    return directions;
}

}  // namespace

double squared_reach(std::span<const Point> at_corners, GroupEnds groups) {
    double reach = 0;
    if (groups.size() <= 1) {
        for (const Point vector : at_corners)
            reach = std::max(reach, squared_norm(vector));
        return reach;
    }
    static const std::array directions = spread_directions();
    std::array<double, lines> forward{};
    std::array<double, lines> backward{};
    std::size_t corner = 1;
    for (const std::size_t end : groups) {
        std::array<double, lines> most{};
        std::array<double, lines> least{};
        for (; corner < end; ++corner) {
            const Point change = at_corners[corner] - at_corners[0];
            for (std::size_t k = 0; k < lines; ++k) {
                const double extent = dot(change, directions[k]);
                most[k] = std::max(most[k], extent);
                least[k] = std::min(least[k], extent);
            }
        }
        for (std::size_t k = 0; k < lines; ++k) {
            forward[k] += most[k];
            backward[k] -= least[k];
        }
    }
    for (std::size_t k = 0; k < lines; ++k) {
        const double first = dot(at_corners[0], directions[k]);
        reach = std::max({reach, forward[k] + first, backward[k] - first});
    }
    return reach * reach / (least_cosine * least_cosine);
}

}  // namespace cubist
