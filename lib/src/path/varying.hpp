#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <span>
#include <vector>

// The outlines of a variable font. At any location, a point is its default plus, for each region of
// the design space, the region's scalar there times a delta. Each axis runs from -1 to 1.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// Along one axis, a scalar rises from 0 at `start` to 1 at `peak`, and is 0 again from `end` on.
struct Tent {
    std::size_t axis = 0;
    double start = 0;
    double peak = 0;
    double end = 0;

    [[nodiscard]] double at(double value) const {
        if (value == peak) return 1;
        if (value <= start || value >= end) return 0;
        return value < peak ? (value - start) / (peak - start) : (end - value) / (end - peak);
    }

    friend bool operator==(const Tent&, const Tent&) = default;
};

/// Its scalar is the product of its tents, which ascend by axis.
struct Region {
    std::vector<Tent> tents{};

    /// Axes that `location` lacks are at 0.
    [[nodiscard]] double at(std::span<const double> location) const;

    friend bool operator==(const Region&, const Region&) = default;
};

/// As masters are added to a font: fewer axes first, and wide regions before those inside them.
[[nodiscard]] bool operator<(const Region& a, const Region& b);

/// How much of each layer applies at one location: 1 for the default, and then each region's.
using Scalars = std::vector<double>;
[[nodiscard]] Scalars scalars_at(std::span<const Region> regions, std::span<const double> location);

struct VaryingPoint {
    std::vector<Point> layers{};  ///< The default, and then a delta for each region.

    [[nodiscard]] Point at(const Scalars& scalars) const {
        Point sum;
        for (std::size_t i = 0; i < layers.size(); ++i)
            sum = sum + scalars[i] * layers[i];
        return sum;
    }

    friend bool operator==(const VaryingPoint&, const VaryingPoint&) = default;
    friend VaryingPoint operator+(VaryingPoint a, const VaryingPoint& b) {
        for (std::size_t i = 0; i < a.layers.size(); ++i)
            a.layers[i] = a.layers[i] + b.layers[i];
        return a;
    }
    friend VaryingPoint operator-(VaryingPoint a, const VaryingPoint& b) {
        for (std::size_t i = 0; i < a.layers.size(); ++i)
            a.layers[i] = a.layers[i] - b.layers[i];
        return a;
    }
    friend VaryingPoint operator*(double factor, VaryingPoint a) {
        for (Point& layer : a.layers)
            layer = factor * layer;
        return a;
    }
};

/// It ends where the next one starts.
struct VaryingSegment {
    VaryingPoint start{};
    std::vector<VaryingPoint> handles{};  ///< None for a line, and two for a cubic.
};

/// Its last segment returns to its first.
using VaryingContour = std::vector<VaryingSegment>;

struct VaryingPath {
    std::vector<Region> regions{};
    std::vector<VaryingContour> contours{};
};

/// A point of the result is `change(point)`.
[[nodiscard]] VaryingContour with_each_point(VaryingContour contour, const auto& change) {
    for (VaryingSegment& segment : contour) {
        segment.start = change(segment.start);
        for (VaryingPoint& handle : segment.handles)
            handle = change(handle);
    }
    return contour;
}

/// From closed contours of lines and Bézier curves. `layers` has the default points, and then each
/// region's deltas. A contour that is a single point everywhere is left out.
[[nodiscard]] std::vector<VaryingContour>
varying_contours(std::span<const Verb> verbs, std::span<const std::vector<Point>> layers);

/// `i` may count on into another turn of the contour.
[[nodiscard]] Segment segment_at(const VaryingContour& contour, std::size_t i,
                                 const Scalars& scalars);
[[nodiscard]] Path path_at(const VaryingPath& path, const Scalars& scalars);
[[nodiscard]] Path default_path(const VaryingPath& path);
/// Where a region peaks, with its other axes at 0.
[[nodiscard]] std::vector<double> peak_of(const Region& region);

[[nodiscard]] VaryingContour reversed(const VaryingContour& contour);
/// Over other regions. The deltas of those that it had and that are not among them are lost.
[[nodiscard]] VaryingContour over_regions(VaryingContour contour, std::span<const Region> own,
                                          std::span<const Region> others);
/// Those that move some point of the contours.
[[nodiscard]] std::vector<Region> regions_in_use(std::span<const VaryingContour> contours,
                                                 std::span<const Region> regions);

}  // namespace cubist
CUBIST_EXPORT_END
