#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/point.hpp"

#include <algorithm>
#include <limits>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A rectangle along the axes. It starts empty and grows around what it is given.
struct Box {
    Point min{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    Point max = -min;

    [[nodiscard]] constexpr bool empty() const { return !(min.x <= max.x && min.y <= max.y); }
    [[nodiscard]] constexpr double width() const { return empty() ? 0 : max.x - min.x; }
    [[nodiscard]] constexpr double height() const { return empty() ? 0 : max.y - min.y; }
    [[nodiscard]] constexpr double larger_side() const { return std::max(width(), height()); }
    [[nodiscard]] constexpr Point centre() const { return 0.5 * (min + max); }

    [[nodiscard]] constexpr bool contains(Point p) const { return touches({p, p}); }
    [[nodiscard]] constexpr bool touches(const Box& other) const {
        // Without short cuts, which would be four branches that no processor can predict.
        const bool in_x = (min.x <= other.max.x) & (other.min.x <= max.x);
        const bool in_y = (min.y <= other.max.y) & (other.min.y <= max.y);
        return in_x & in_y;
    }
    [[nodiscard]] constexpr Box grown(double margin) const {
        return {min - Point{margin, margin}, max + Point{margin, margin}};
    }

    constexpr void include(Point p) { include(Box{p, p}); }
    constexpr void include(const Box& other) {
        min = {std::min(min.x, other.min.x), std::min(min.y, other.min.y)};
        max = {std::max(max.x, other.max.x), std::max(max.y, other.max.y)};
    }

    friend constexpr bool operator==(const Box&, const Box&) = default;
};

}  // namespace cubist
CUBIST_EXPORT_END
