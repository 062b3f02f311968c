// The tents' breakpoints cut each axis into intervals. Within a box of that grid, every scalar is
// linear along each axis, so the scalars there are a convex mix of those at the box's vertices.
//
// The whole grid has exponentially many vertices. But regions that share no axis vary
// independently, so each group of them needs only the grid of its own axes. A group that is still
// too large is split and its parts are taken as independent, which covers more than can occur, and
// never less.

#include "normalise/variable/design_space.hpp"

#include "normalise/fit/reach.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace cubist {
namespace {

constexpr double most_vertices = 1024;  // Of one group.
/// A tent with an upright side jumps. No location that the format can name lies this near another.
constexpr double beside_a_jump = 0x1p-24;

std::array<double, 3> breakpoints_of(const Tent& tent) {
    return {std::min(tent.start, tent.peak - beside_a_jump), tent.peak,
            std::max(tent.end, tent.peak + beside_a_jump)};
}

void add_if_new(std::vector<Scalars>& list, Scalars scalars) {
    if (std::ranges::find(list, scalars) == list.end()) list.push_back(std::move(scalars));
}

bool share_an_axis(const Region& a, const Region& b) {
    return std::ranges::any_of(a.tents, [&](const Tent& tent) {
        return std::ranges::count(b.tents, tent.axis, &Tent::axis) != 0;
    });
}

}  // namespace

DesignSpace::DesignSpace(std::vector<Region> regions) : regions_(std::move(regions)) {
    for (const Region& region : regions_) {
        for (const Tent& tent : region.tents) {
            whole_.low.resize(std::max(whole_.low.size(), tent.axis + 1));
            whole_.high.resize(whole_.low.size());
            (tent.peak < 0 ? whole_.low : whole_.high)[tent.axis] = tent.peak < 0 ? -1 : 1;
        }
    }
    for (std::size_t region = 0; region < regions_.size(); ++region)
        join_group(region);
    corners_ = find_corners(whole_);

    samples_.push_back(scalars_at(regions_, {}));
    for (const Region& region : regions_)
        add_if_new(samples_, scalars_at(regions_, peak_of(region)));
    master_count_ = samples_.size();
    if (corners_.scalars.size() <= 2 * master_count_)
        for (const Scalars& corner : corners_.scalars)
            add_if_new(samples_, corner);
}

void DesignSpace::join_group(std::size_t region) {
    Group joined{region};
    std::erase_if(groups_, [&](const Group& group) {
        if (std::ranges::none_of(group, [&](std::size_t other) {
                return share_an_axis(regions_[other], regions_[region]);
            }))
            return false;
        Group both = group;
        both.insert(both.end(), joined.begin(), joined.end());
        if (!is_small(both)) return false;
        joined = std::move(both);
        return true;
    });
    groups_.push_back(std::move(joined));
}

std::vector<DesignSpace::AxisStops> DesignSpace::grid_of(const Group& group,
                                                         const Cell& cell) const {
    std::vector<AxisStops> grid;
    for (const std::size_t region : group) {
        for (const Tent& tent : regions_[region].tents) {
            const double low = cell.low[tent.axis];
            const double high = cell.high[tent.axis];
            auto line = std::ranges::find(grid, tent.axis, &AxisStops::axis);
            if (line == grid.end()) line = grid.insert(line, {tent.axis, {low, high}});
            for (const double stop : breakpoints_of(tent))
                if (low < stop && stop < high && std::ranges::count(line->stops, stop) == 0)
                    line->stops.push_back(stop);
        }
    }
    return grid;
}

bool DesignSpace::is_small(const Group& group) const {
    double vertices = 1;
    for (const AxisStops& line : grid_of(group, whole_))
        vertices *= static_cast<double>(line.stops.size());
    return vertices <= most_vertices;
}

void DesignSpace::add_corners(const Group& group, const Cell& cell, std::vector<double> location,
                              std::vector<Scalars>& corners) const {
    const std::size_t first = corners.size();
    if (group.size() == 1 && (regions_[group[0]].tents.empty() || !is_small(group))) {
        for (const double scalar : {0, 1})
            corners.emplace_back(Scalars(corners[0]))[group[0] + 1] = scalar;
        return;
    }
    const std::vector<AxisStops> grid = grid_of(group, cell);
    for (std::size_t vertex = 0;; ++vertex) {
        std::size_t digits = vertex;
        for (const auto& [axis, stops] : grid) {
            location[axis] = stops[digits % stops.size()];
            digits /= stops.size();
        }
        if (digits != 0) break;
        Scalars scalars = corners[0];
        for (const std::size_t region : group)
            scalars[region + 1] = regions_[region].at(location);
        if (scalars != corners[0]) corners.push_back(std::move(scalars));
    }
    const auto own = corners.begin() + static_cast<std::ptrdiff_t>(first);
    std::sort(own, corners.end());
    corners.erase(std::unique(own, corners.end()), corners.end());
}

std::shared_ptr<const Corners> DesignSpace::corners_of(const Cell& cell) const {
    constexpr std::size_t most_known_scalars = 1 << 21;
    if (const auto found = known_cells_.find(cell); found != known_cells_.end())
        return found->second;
    auto corners = std::make_shared<const Corners>(find_corners(cell));
    if (known_scalars_ < most_known_scalars) {
        known_scalars_ += corners->scalars.size() * (regions_.size() + 1);
        known_cells_.emplace(cell, corners);
    }
    return corners;
}

Corners DesignSpace::find_corners(const Cell& cell) const {
    std::vector<double> nearest_default;
    for (std::size_t axis = 0; axis < cell.low.size(); ++axis)
        nearest_default.push_back(std::clamp(0.0, cell.low[axis], cell.high[axis]));
    Corners corners{{scalars_at(regions_, nearest_default)}};
    for (const Group& group : groups_) {
        add_corners(group, cell, nearest_default, corners.scalars);
        corners.group_ends.push_back(corners.scalars.size());
    }
    return corners;
}

std::pair<Cell, Cell> DesignSpace::halves_of(const Cell& cell, std::size_t axis) const {
    const double middle = (cell.low[axis] + cell.high[axis]) / 2;
    double cut = middle;
    double nearest = cell.high[axis] - middle - 2 * beside_a_jump;
    for (const Region& region : regions_) {
        for (const Tent& tent : region.tents) {
            for (const double stop : {tent.start, tent.peak, tent.end}) {
                if (tent.axis != axis || std::abs(stop - middle) >= nearest) continue;
                nearest = std::abs(stop - middle);
                cut = stop;
            }
        }
    }
    std::pair halves{cell, cell};
    halves.first.high[axis] = halves.second.low[axis] = cut;
    return halves;
}

double DesignSpace::reach_of(const VaryingPoint& vector) const {
    if (std::ranges::all_of(vector.layers, [](Point layer) { return layer == Point{}; })) return 0;
    std::vector<Point> at_corners;
    at_corners.reserve(corners_.scalars.size());
    for (const Scalars& corner : corners_.scalars)
        at_corners.push_back(vector.at(corner));
    return std::sqrt(squared_reach(at_corners, corners_.group_ends));
}

std::vector<Scalars> DesignSpace::between_masters() const {
    std::vector<Scalars> places;
    for (const Region& region : regions_) {
        std::vector<double> location = peak_of(region);
        for (const Tent& tent : region.tents) {
            location[tent.axis] = (tent.peak + (tent.peak > 0 ? tent.start : tent.end)) / 2;
            add_if_new(places, scalars_at(regions_, location));
        }
    }
    return places;
}

}  // namespace cubist
