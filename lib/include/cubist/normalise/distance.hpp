#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <optional>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// The two-sided Hausdorff distance lies between these. Both are infinite if only one path is
/// empty.
struct Distance {
    double lower = 0;
    double upper = 0;
    Point worst{};         ///< A point of one path that is `lower` away from the other.
    Point nearest{};       ///< The point of the other that is nearest to it.
    bool on_first = true;  ///< Which path `worst` is on.
};

struct DistanceOptions {
    /// The bounds end within 1% of each other, or within this. By default a millionth of the size.
    std::optional<double> accuracy{};
    /// They are refined further to say on which side of this the distance lies, unless it is within
    /// a millionth of it.
    std::optional<double> threshold{};
};

/// Between the curves themselves, whatever their direction, order and division into segments.
[[nodiscard]] Distance hausdorff_distance(const Path& first, const Path& second,
                                          const DistanceOptions& options = {});

}  // namespace cubist
CUBIST_EXPORT_END
