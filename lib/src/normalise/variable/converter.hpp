#pragma once

#include "cubist/base/export.hpp"
#include "normalise/variable/sampled_contour.hpp"

#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>

CUBIST_EXPORT_BEGIN
namespace cubist {

struct VaryingApproximation {
    VaryingPath path{};
    double error_bound = 0;  ///< At every location.
};

/// Converts the outlines of one variable font. Contours that differ only by a shift in whole units
/// are converted once, and so stay alike. Threads may share it.
class VaryingConverter {
public:
    enum class Goal { merged_cubics, elevated_cubics, whole_quadratics };

    VaryingConverter(Goal goal, double tolerance, double em)
        : goal_(goal), tolerance_(tolerance), em_(em) {}

    /// The result has the same regions. Only whole quadratics can have a bound above the tolerance.
    [[nodiscard]] VaryingApproximation convert(const VaryingPath& path) const;

private:
    [[nodiscard]] std::shared_ptr<const FittedContour> fitted(const VaryingContour& shape,
                                                              std::vector<Region> regions) const;

    Goal goal_;
    double tolerance_;
    double em_;

    mutable std::mutex lock_;
    mutable std::unordered_map<std::string, std::shared_ptr<const FittedContour>> known_;
    mutable std::size_t known_bytes_ = 0;
};

}  // namespace cubist
CUBIST_EXPORT_END
