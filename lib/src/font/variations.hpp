#pragma once

#include "cubist/base/export.hpp"
#include "font/bytes.hpp"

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

/// An item variation store, at one location.
class VariationStore {
public:
    VariationStore() = default;
    VariationStore(ByteReader store, Coordinates location);

    /// How much of each column of one set of deltas applies.
    [[nodiscard]] std::span<const double> scalars(std::size_t set) const;
    [[nodiscard]] double delta(std::size_t set, std::size_t row) const;

private:
    struct DeltaSet {
        std::vector<double> scalars;
        std::size_t row_count = 0;
        std::size_t wide_columns = 0;  // These come first, and take twice the bytes.
        std::size_t narrow_size = 1;
        ByteReader rows;
    };

    std::vector<DeltaSet> sets_;
};

}  // namespace cubist
CUBIST_EXPORT_END
