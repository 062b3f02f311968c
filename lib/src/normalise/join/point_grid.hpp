#pragma once

#include "cubist/curve/point.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

namespace cubist {

/// Finds the numbers of the points that may lie within `reach` of a place.
class PointGrid {
public:
    explicit PointGrid(double reach) : reach_(reach) {}

    void add(Point point, std::size_t number) { cells_[key_of(point)].push_back(number); }

    /// Of a crowd in one cell it takes only the last few, so that time stays linear.
    void for_each_near(Point place, auto visit) const {
        constexpr std::size_t most_of_a_cell = 64;
        const Point low = place - Point{reach_, reach_};
        const Point high = place + Point{reach_, reach_};
        const std::array keys{key_of(low), key_of({low.x, high.y}), key_of({high.x, low.y}),
                              key_of(high)};
        for (auto key = keys.begin(); key != keys.end(); ++key) {
            const auto cell =
                std::find(keys.begin(), key, *key) == key ? cells_.find(*key) : cells_.end();
            if (cell == cells_.end()) continue;
            for (const std::size_t number :
                 std::span(cell->second).last(std::min(cell->second.size(), most_of_a_cell)))
                visit(number);
        }
    }

private:
    /// A cell is so wide that a reach touches at most four, and mostly one.
    [[nodiscard]] std::uint64_t key_of(Point point) const {
        constexpr double reaches_a_cell = 8;
        constexpr double furthest = 1e18;
        constexpr std::uint64_t scatter = 0x9E37'79B9'7F4A'7C15;
        const auto index = [&](double value) {
            // Round numbers are common, and so lie in the middle of cells.
            const double cell = std::round(value / (reaches_a_cell * reach_));
            return static_cast<std::uint64_t>(
                static_cast<std::int64_t>(std::clamp(cell, -furthest, furthest)));
        };
        return index(point.x) * scatter + index(point.y);
    }

    double reach_;
    std::unordered_map<std::uint64_t, std::vector<std::size_t>> cells_;
};

}  // namespace cubist
