#pragma once

#include "cubist/normalise/normalise.hpp"

#include <optional>
#include <span>

namespace cubist {

/// The default tolerance for a drawing of this size.
constexpr double tolerance_for_size(double larger_side) {
    return larger_side / 4000;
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
