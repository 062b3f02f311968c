#pragma once

#include "cubist/base/export.hpp"
#include "path/varying.hpp"

#include <map>
#include <set>

// Between regions with deltas, as fonts have them, and masters at locations, as sources do.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// A value for each axis, from -1 to 1.
using MasterLocation = std::vector<double>;

/// The regions that fontTools gives to masters, in the order in which their deltas are solved. The
/// default master has none.
[[nodiscard]] std::vector<Region> regions_of_masters(const std::set<MasterLocation>& masters);

/// `masters` has as many points at each location, and one is the default. Returns the default's
/// points, and then the deltas of each of `regions`, which it sets.
[[nodiscard]] std::vector<std::vector<Point>>
layers_of_masters(const std::map<MasterLocation, std::vector<Point>>& masters,
                  std::vector<Region>& regions);

/// Each master's values are written with no more decimals than this leaves.
[[nodiscard]] Point as_written(Point value);

struct MasterChoice {
    std::set<MasterLocation> more{};
    double error_bound = 0;  ///< Of interpolating the points, at every location.
};

/// The masters that these points need beside `given`, which has the default, so that interpolation
/// stays within `limit`. If none are found that do, the bound says so.
[[nodiscard]] MasterChoice choose_masters(std::span<const VaryingPoint> points,
                                          std::span<const Region> regions,
                                          const std::set<MasterLocation>& given, double limit);

}  // namespace cubist
CUBIST_EXPORT_END
