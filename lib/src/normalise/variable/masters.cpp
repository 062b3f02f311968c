// Interpolating masters gives deltas over regions of its own. What it misses is the difference of
// two such sums, which is again one, and so has a bound at every location. A font that was built
// from masters gets those back, and then nothing is missed.

#include "normalise/variable/masters.hpp"

#include "normalise/variable/design_space.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace cubist {
namespace {

/// From the default to the ends of the axes.
Region widest_region(const MasterLocation& location) {
    Region region;
    for (std::size_t axis = 0; axis < location.size(); ++axis)
        if (const double peak = location[axis]; peak != 0)
            region.tents.push_back({axis, peak < 0 ? -1.0 : 0.0, peak, peak < 0 ? 0.0 : 1.0});
    return region;
}

/// Cuts the region off at an earlier peak inside it, along the axes where that leaves the most.
void keep_clear_of(const Region& earlier, Region& region) {
    if (!std::ranges::equal(earlier.tents, region.tents, {}, &Tent::axis, &Tent::axis)) return;
    std::vector<double> shares;
    for (std::size_t i = 0; i < region.tents.size(); ++i) {
        const auto [axis, start, peak, end] = region.tents[i];
        const double other = earlier.tents[i].peak;
        if (other != peak && !(start < other && other < end)) return;
        shares.push_back(other == peak ? -1
                                       : (other - peak) / ((other < peak ? start : end) - peak));
    }
    const double most = std::ranges::max(shares);
    for (std::size_t i = 0; i < shares.size(); ++i) {
        Tent& tent = region.tents[i];
        const double other = earlier.tents[i].peak;
        if (shares[i] == most) (other < tent.peak ? tent.start : tent.end) = other;
    }
}

/// The points less their interpolation, over the regions of both.
struct Misses {
    std::vector<Region> regions{};
    std::vector<VaryingPoint> points{};
    std::vector<double> largest{};  // Of each layer.

    [[nodiscard]] double bound(double enough) const {
        double sum = 0;
        for (const double layer : largest)
            sum += layer;
        if (sum <= enough) return sum;
        const DesignSpace space(regions);
        double reach = 0;
        for (const VaryingPoint& point : points)
            reach = std::max(reach, space.reach_of(point));
        return reach;
    }
};

Misses misses_of(std::span<const VaryingPoint> points, std::span<const Region> regions,
                 const std::set<MasterLocation>& masters) {
    const std::vector<Region> own = regions_of_masters(masters);
    Misses misses{{regions.begin(), regions.end()}};
    std::vector<std::size_t> layers{0};
    std::vector<Scalars> wanted{scalars_at(regions, {})};
    std::vector<Scalars> reached{{}};
    for (const Region& region : own) {
        const auto found = std::ranges::find(misses.regions, region);
        layers.push_back(1 + static_cast<std::size_t>(found - misses.regions.begin()));
        if (found == misses.regions.end()) misses.regions.push_back(region);
        wanted.push_back(scalars_at(regions, peak_of(region)));
        reached.push_back(scalars_at(own, peak_of(region)));
    }
    misses.largest.resize(misses.regions.size() + 1);
    std::vector<Point> deltas(layers.size());
    for (const VaryingPoint& point : points) {
        VaryingPoint& miss = misses.points.emplace_back(point);
        miss.layers.resize(misses.largest.size());
        for (std::size_t i = 0; i < layers.size(); ++i) {
            deltas[i] = as_written(point.at(wanted[i]));
            for (std::size_t before = 0; before < i; ++before)
                deltas[i] = deltas[i] - reached[i][before] * deltas[before];
            miss.layers[layers[i]] = miss.layers[layers[i]] - deltas[i];
        }
        for (std::size_t i = 0; i < miss.layers.size(); ++i)
            misses.largest[i] = std::max(misses.largest[i], norm(miss.layers[i]));
    }
    return misses;
}

/// Each combination of the places at which the region bends, but for those of fewer axes.
std::vector<MasterLocation> corners_of(const Region& region, std::size_t axis_count) {
    constexpr std::size_t most_corners = 64;
    std::vector<MasterLocation> corners{MasterLocation(axis_count)};
    for (const Tent& tent : region.tents) {
        for (const MasterLocation& corner : std::exchange(corners, {})) {
            for (const double value : std::set{tent.start, tent.peak, tent.end}) {
                if (value == 0) continue;
                corners.push_back(corner);
                corners.back()[tent.axis] = value;
            }
        }
        if (corners.size() > most_corners) return {};
    }
    return corners;
}

}  // namespace

std::vector<Region> regions_of_masters(const std::set<MasterLocation>& masters) {
    std::vector<Region> regions;
    std::set<std::pair<std::size_t, double>> on_axes;
    for (const MasterLocation& location : masters) {
        const Region region = widest_region(location);
        if (region.tents.size() == 1) on_axes.emplace(region.tents[0].axis, region.tents[0].peak);
        if (!region.tents.empty()) regions.push_back(region);
    }
    // Fewer axes first; then those in line with masters on the axes; then by axes, sides and
    // distance.
    std::ranges::stable_sort(regions, {}, [&](const Region& region) {
        const std::size_t count = region.tents.size();
        std::vector<double> key(2 + 3 * count);
        key[0] = static_cast<double>(count);
        for (std::size_t i = 0; i < count; ++i) {
            const Tent& tent = region.tents[i];
            key[1] -= on_axes.contains({tent.axis, tent.peak}) ? 1 : 0;
            key[2 + i] = static_cast<double>(tent.axis);
            key[2 + count + i] = tent.peak < 0 ? -1 : 1;
            key[2 + 2 * count + i] = std::abs(tent.peak);
        }
        return key;
    });
    for (std::size_t i = 0; i < regions.size(); ++i)
        for (std::size_t earlier = 0; earlier < i; ++earlier)
            keep_clear_of(regions[earlier], regions[i]);
    return regions;
}

std::vector<std::vector<Point>>
layers_of_masters(const std::map<MasterLocation, std::vector<Point>>& masters,
                  std::vector<Region>& regions) {
    std::set<MasterLocation> locations;
    for (const auto& [location, points] : masters)
        locations.insert(location);
    regions = regions_of_masters(locations);
    const std::size_t axis_count = locations.begin()->size();
    std::vector<std::vector<Point>> layers{masters.at(MasterLocation(axis_count))};
    for (const Region& region : regions) {
        MasterLocation peak = peak_of(region);
        peak.resize(axis_count);
        const Scalars scalars = scalars_at(regions, peak);
        std::vector<Point> deltas = masters.at(peak);
        for (std::size_t layer = 0; layer < layers.size(); ++layer)
            for (std::size_t i = 0; i < deltas.size() && scalars[layer] != 0; ++i)
                deltas[i] = deltas[i] - scalars[layer] * layers[layer][i];
        layers.push_back(std::move(deltas));
    }
    return layers;
}

Point as_written(Point value) {
    constexpr double steps_a_unit = 1000;
    return Point{std::round(steps_a_unit * value.x), std::round(steps_a_unit * value.y)} /
               steps_a_unit +
           Point{};
}

MasterChoice choose_masters(std::span<const VaryingPoint> points, std::span<const Region> regions,
                            const std::set<MasterLocation>& given, double limit) {
    constexpr int most_rounds = 4;
    constexpr std::size_t most_more = 256;
    constexpr double noticed_share = 0.1;
    const std::size_t axis_count = given.begin()->size();
    std::set<MasterLocation> masters = given;
    std::optional<MasterChoice> best;
    for (int round = 0; round < most_rounds && masters.size() <= given.size() + most_more;
         ++round) {
        const Misses misses = misses_of(points, regions, masters);
        MasterChoice choice{.error_bound = misses.bound(limit)};
        std::ranges::set_difference(masters, given, std::inserter(choice.more, choice.more.end()));
        if (!best || choice.error_bound < best->error_bound) best = std::move(choice);
        if (best->error_bound <= limit) break;
        // First the peaks of the regions that are missed, and then wherever they bend.
        for (std::size_t i = 0; i < misses.regions.size(); ++i) {
            if (misses.largest[i + 1] <= noticed_share * limit) continue;
            MasterLocation peak = peak_of(misses.regions[i]);
            peak.resize(axis_count);
            masters.insert(peak);
            if (round == 0) continue;
            for (const MasterLocation& corner : corners_of(misses.regions[i], axis_count))
                masters.insert(corner);
        }
    }
    return best.value_or(MasterChoice{});
}

}  // namespace cubist
