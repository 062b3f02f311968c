#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/bezier.hpp"

#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// How long to make the handles of a cubic that stands in for a circular arc.
enum class ArcFit {
    midpoint,  ///< Through the middle of the arc, and outside it elsewhere: 4/3·tan(angle/4).
    balanced,  ///< The integral of x² + y² − 1 over t vanishes.
    minimax,   ///< The largest radial error is the least possible.
};

/// One cubic for the arc of the unit circle from (1, 0) through `angle`, with the arc's end points
/// and end tangents, and its error in closed form.
class CircleFit {
public:
    /// Throws unless 0 < angle ≤ 3π/2.
    explicit CircleFit(double angle, ArcFit fit = ArcFit::midpoint);

    /// The length κ of both handles.
    [[nodiscard]] double handle() const { return handle_; }
    [[nodiscard]] Cubic cubic() const;

    /// The cubic's distance from the centre at `t`, less 1: positive outside the circle.
    [[nodiscard]] double error_at(double t) const;
    /// The parameters inside (0, 1) at which the error has a maximum or a minimum, ascending.
    [[nodiscard]] std::vector<double> error_extremes() const;
    /// The largest error, whatever its sign.
    [[nodiscard]] double max_error() const;

private:
    void set_ratio(double ratio, double quarter_tangent);
    [[nodiscard]] double error_at_product(double w) const;

    // With w = t·(1 − t), the cubic has x² + y² − 1 = scale·w²·(ratio − w).
    double angle_;
    double handle_ = 0;
    double scale_ = 0;
    double ratio_ = 0;
};

}  // namespace cubist
CUBIST_EXPORT_END
