#pragma once

#include "cubist/base/export.hpp"
#include "font/read/bytes.hpp"
#include "path/varying.hpp"

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

// What the variation tables share. See "OpenType Font Variations Common Table Formats".
CUBIST_EXPORT_BEGIN
namespace cubist {

/// A location with each axis normalised to run from -1 to 1. Empty at the default location.
using Coordinates = std::span<const double>;

/// How much of a delta applies at `value`, if it peaks at `peak` and fades out by `start` and
/// `end`.
[[nodiscard]] double axis_scalar(double value, double start, double peak, double end);

/// Stands in for a location: it says how much of each region applies.
using Weights = std::function<double(const Region&)>;

/// How a number varies. None of them is zero.
using Deltas = std::map<Region, double>;

[[nodiscard]] inline double sum_at(const Deltas& deltas, Coordinates location) {
    double sum = 0;
    for (const auto& [region, delta] : deltas)
        sum += region.at(location) * delta;
    return sum;
}

/// Adds a tent, unless the format says to ignore it.
void add_tent(Region& region, const Tent& tent);

/// A row of a variation store.
struct DeltaIndex {
    std::size_t set = 0;
    std::size_t row = 0;
};

/// Without a map, an item's row in the first set is its own number.
[[nodiscard]] DeltaIndex delta_index(std::optional<ByteReader> map, std::size_t item);

/// An item variation store, at one location.
class VariationStore {
public:
    VariationStore() = default;
    VariationStore(ByteReader store, Coordinates location);

    /// How much of each column of one set of deltas applies.
    [[nodiscard]] std::span<const double> scalars(std::size_t set) const;
    [[nodiscard]] double delta(std::size_t set, std::size_t row) const;

    // These do not depend on the location.
    [[nodiscard]] std::vector<double> scalars(std::size_t set, const Weights& weights) const;
    [[nodiscard]] Deltas deltas(DeltaIndex index) const;
    [[nodiscard]] std::span<const Region> regions() const { return regions_; }

private:
    /// Passes each delta of a row to `use(column, delta)`.
    void for_each_delta(DeltaIndex index, auto use) const;

    struct DeltaSet {
        std::vector<std::size_t> regions;
        std::vector<double> scalars;
        std::size_t row_count = 0;
        std::size_t wide_columns = 0;  // These come first, and take twice the bytes.
        std::size_t narrow_size = 1;
        ByteReader rows;
    };

    std::vector<Region> regions_;
    std::vector<DeltaSet> sets_;
};

}  // namespace cubist
CUBIST_EXPORT_END
