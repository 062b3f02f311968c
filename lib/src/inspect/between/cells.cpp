#include "inspect/between/cells.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>
#include <utility>

namespace cubist::between {
namespace {

/// Fonts swap shapes across cells that are narrower, and nobody is meant to look inside them.
constexpr double narrowest_cell = 0.01;
/// A tent with an upright side jumps at the wall of a cell.
constexpr double inside_a_wall = 1e-7;

std::vector<std::size_t> open_axes(const Cell& cell) {
    std::vector<std::size_t> axes;
    for (std::size_t axis = 0; axis < cell.low.size(); ++axis)
        if (cell.low[axis] != cell.high[axis]) axes.push_back(axis);
    return axes;
}

/// `cell`, with its side along `axis` between each two neighbouring stops from `start` to `end`.
void add_slices(Cell cell, std::size_t axis, const std::set<double>& stops, double start,
                double end, std::vector<Cell>& cells) {
    for (auto low = stops.lower_bound(start), high = low;
         low != stops.end() && ++high != stops.end() && *high <= end; ++low) {
        cell.low[axis] = *low + inside_a_wall;
        cell.high[axis] = *high - inside_a_wall;
        if (*high - *low >= narrowest_cell) cells.push_back(cell);
    }
}

/// Calls `change(first, middle, last)` for each three values in line along one axis of a lattice.
void along_axis(std::vector<double>& values, std::size_t stride, auto change) {
    for (std::size_t i = 0; i < values.size(); ++i)
        if (i / stride % 3 == 0) change(values[i], values[i + stride], values[i + 2 * stride]);
}

/// Branch and bound. At a corner, the coefficient is the value.
class Descent {
public:
    Descent(double threshold, double slack, std::vector<std::size_t> axes)
        : least_{threshold}, slack_(slack), axes_(std::move(axes)) {}

    void search(const Cell& cell, const std::vector<double>& coefficients, std::size_t depth) {
        constexpr std::size_t most_cells = 4096;
        if (std::ranges::min(coefficients) >= least_.value - slack_ || ++cells_ > most_cells)
            return;
        for (std::size_t i = 0; i < coefficients.size(); ++i) {
            if (!is_corner(i) || coefficients[i] >= least_.value) continue;
            least_ = {coefficients[i], cell.low};
            for (std::size_t k = 0, digits = i; k < axes_.size(); ++k, digits /= 3)
                if (digits % 3 == 2) least_.location[axes_[k]] = cell.high[axes_[k]];
        }
        const std::size_t axis = axes_[depth % axes_.size()];
        std::size_t stride = 1;
        for (std::size_t k = 0; k < depth % axes_.size(); ++k)
            stride *= 3;
        std::array halves{std::pair(cell, coefficients), std::pair(cell, coefficients)};
        halves[0].first.high[axis] = halves[1].first.low[axis] =
            (cell.low[axis] + cell.high[axis]) / 2;
        const auto towards = [](const double& kept, double& middle, double& far) {
            far = (kept + 2 * middle + far) / 4;
            middle = (kept + middle) / 2;
        };
        along_axis(halves[0].second, stride, towards);
        along_axis(halves[1].second, stride,
                   [&](double& a, double& b, double& c) { towards(c, b, a); });
        if (std::ranges::min(halves[1].second) < std::ranges::min(halves[0].second))
            std::swap(halves[0], halves[1]);
        for (const auto& [half, its_coefficients] : halves)
            search(half, its_coefficients, depth + 1);
    }

    [[nodiscard]] std::optional<Least> found() const {
        return least_.location.empty() ? std::nullopt : std::optional(least_);
    }

private:
    Least least_;
    double slack_;
    std::vector<std::size_t> axes_;
    std::size_t cells_ = 0;
};

}  // namespace

Cells cells_of(std::span<const Region> regions, std::size_t axis_count) {
    constexpr double most_lattice_points = 4000;
    std::vector<std::set<double>> stops(axis_count);
    for (const Region& region : regions)
        for (const Tent& tent : region.tents)
            stops.at(tent.axis).insert({0, tent.start, tent.peak, tent.end});

    Cells cells;
    for (const Region& region : regions) {
        Place peak = peak_of(region);
        peak.resize(axis_count);
        for (const Tent& tent : region.tents)
            add_slices({peak, peak}, tent.axis, stops[tent.axis], tent.start, tent.end,
                       cells.edges);
    }
    const auto sides = [](const Cell& cell) { return std::tie(cell.low, cell.high); };
    std::ranges::sort(cells.edges, {}, sides);
    cells.edges.erase(
        std::unique(cells.edges.begin(), cells.edges.end(),
                    [&](const Cell& a, const Cell& b) { return sides(a) == sides(b); }),
        cells.edges.end());

    double points = 1;
    std::size_t used = 0;
    for (const std::set<double>& own : stops) {
        points *= own.empty() ? 1 : 3 * static_cast<double>(own.size() - 1);
        used += own.empty() ? 0U : 1U;
    }
    cells.is_whole = used < 2 || points <= most_lattice_points;
    if (used < 2 || !cells.is_whole) return cells;
    cells.boxes = {{Place(axis_count), Place(axis_count)}};
    for (std::size_t axis = 0; axis < axis_count; ++axis)
        if (!stops[axis].empty())
            for (const Cell& box : std::exchange(cells.boxes, {}))
                add_slices(box, axis, stops[axis], -1, 1, cells.boxes);
    return cells;
}

std::vector<Place> lattice_of(const Cell& cell) {
    std::vector<Place> lattice{cell.low};
    for (const std::size_t axis : open_axes(cell)) {
        const std::size_t count = lattice.size();
        for (const double value : {(cell.low[axis] + cell.high[axis]) / 2, cell.high[axis]}) {
            for (std::size_t i = 0; i < count; ++i) {
                lattice.push_back(lattice[i]);
                lattice.back()[axis] = value;
            }
        }
    }
    return lattice;
}

bool is_corner(std::size_t place) {
    for (; place > 0; place /= 3)
        if (place % 3 == 1) return false;
    return true;
}

std::optional<Least> least_below(double threshold, const Cell& cell, std::vector<double> values,
                                 double slack) {
    for (std::size_t stride = 1; stride < values.size(); stride *= 3)
        along_axis(values, stride, [](const double& a, double& middle, const double& b) {
            middle = 2 * middle - (a + b) / 2;
        });
    if (std::ranges::min(values) >= threshold) return std::nullopt;
    Descent descent(threshold, slack, open_axes(cell));
    descent.search(cell, values, 0);
    return descent.found();
}

}  // namespace cubist::between
