#pragma once

#include "cubist/normalise/normalise.hpp"

#include <optional>
#include <span>

namespace cubist {

/// The default tolerance for a drawing of this size.
constexpr double tolerance_for_size(double larger_side) {
    return larger_side / 4000;
}

/// The default tolerance for a font's glyphs.
constexpr double tolerance_for_em(double units_per_em) {
    return units_per_em / 1000;
}

/// The least tolerance that any outline can meet in whole units: a node may have to move by √½.
inline constexpr double least_grid_tolerance = 0.75;
/// What removing overlaps may spend when a whole font is converted.
inline constexpr double font_overlap_share = 0.2;

/// The least tolerance for a font in whole units.
constexpr double least_font_tolerance(bool removes_overlaps) {
    return least_grid_tolerance / (removes_overlaps ? 1 - font_overlap_share : 1);
}

/// The tolerance of one conversion: what rounding needs is set aside, the lossy steps share the
/// rest, and their bounds add up by the triangle inequality.
class Budget {
public:
    /// Checks the options and the range of the coordinates. `paths` are already transformed.
    Budget(std::span<const Path> paths, const NormaliseOptions& options);

    [[nodiscard]] double tolerance() const { return tolerance_; }
    /// What the next lossy step may spend. Throws if doubles cannot resolve that.
    [[nodiscard]] double left() const;
    /// The furthest that rounding can move a point.
    [[nodiscard]] double rounding_reach() const { return rounding_reach_; }

    /// Books a step's bound and returns its path.
    [[nodiscard]] Path spend(Approximation step);
    /// The same for masters, which share the largest of their bounds.
    [[nodiscard]] std::vector<Path> spend(std::vector<Approximation> steps);
    /// Rounds the path, and returns it with the sum of all bounds.
    [[nodiscard]] Approximation finish(Path path, Warnings* warnings) const;

private:
    double tolerance_ = 0;
    double margin_ = 0;
    std::optional<int> decimals_;
    double rounding_reach_ = 0;
    double for_steps_ = 0;
    double spent_ = 0;
};

}  // namespace cubist
