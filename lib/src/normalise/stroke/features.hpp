#pragma once

#include "cubist/path/path.hpp"
#include "cubist/path/style.hpp"

#include <array>
#include <vector>

namespace cubist {

/// Whether the stroke can paint anything that a round pen along its centre line does not, or miss
/// anything that it does, by more than `tolerance`.
[[nodiscard]] bool has_features(const StrokeStyle& style, double tolerance);

/// The caps, joins and ends of dashes of one stroke.
class StrokeFeatures {
public:
    StrokeFeatures(const Path& path, const StrokeStyle& style, double tolerance);

    /// Whether each feature of either stroke has one in the other whose corners are within the
    /// tolerance, or is itself that near to what a round pen paints.
    [[nodiscard]] bool matches(const Path& other, const StrokeStyle& style) const;
    /// A limit under which the joins of `other` are mitred where ours are, if there is any.
    [[nodiscard]] double miter_limit_for(const Path& other, const StrokeStyle& style) const;

    struct Feature {
        Point node;
        std::array<Point, 3> corners;  ///< On the two sides, and ahead.
        double departure;              ///< From a round pen.
        double miter_ratio = 0;        ///< Of a join.
    };

private:
    [[nodiscard]] std::vector<Feature> features_of(const Path& path, StrokeStyle style) const;

    double tolerance_;
    double miter_limit_;
    double dash_scale_ = 1;          // Of very many dashes, a longer pattern is compared instead.
    std::vector<Feature> features_;  // From left to right.
};

}  // namespace cubist
