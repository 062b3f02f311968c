#include "cubist/curve/circle.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cubist {

CircleFit::CircleFit(double angle, ArcFit fit) : angle_(angle) {
    // Beyond that, a cubic may stay near the circle without going round it.
    if (!(angle > 0 && angle <= 1.5 * std::numbers::pi))
        throw Error("one cubic needs an angle above zero and up to three quarters of a turn");
    constexpr double through_midpoint = 0.25;  // w at t = ½
    constexpr double balanced = 3.0 / 14;      // ∫w³ / ∫w²
    const double quarter_tangent = std::tan(angle / 4);
    if (fit != ArcFit::minimax) {
        set_ratio(fit == ArcFit::midpoint ? through_midpoint : balanced, quarter_tangent);
        return;
    }
    // The least error is where the bulge outward equals the dent in the middle.
    double low = balanced;
    double high = through_midpoint;
    for (int step = 0; step < 40; ++step) {
        set_ratio((low + high) / 2, quarter_tangent);
        (error_at_product(2 * ratio_ / 3) + error_at_product(0.25) > 0 ? high : low) = ratio_;
    }
}

// With s and c the sine and cosine of half the angle, scale = (6κc − 4s)² and
// scale·ratio = 9κ² + 12κsc − 12s². These cancel to sixth order in the angle, so they are solved
// for κ's departure from the midpoint handle, where both are known without a subtraction.
void CircleFit::set_ratio(double ratio, double quarter_tangent) {
    const double q = quarter_tangent;
    const double s = 2 * q / (1 + q * q);
    const double c = (1 - q * q) / (1 + q * q);
    const double root_scale = -4 * q * q * s;

    ratio_ = ratio;
    handle_ = 4 * q / 3;
    scale_ = root_scale * root_scale;
    if (ratio == 0.25) return;

    const double square = 9 - 36 * ratio * c * c;
    const double linear = 24 * q + 12 * c * (s - ratio * root_scale);
    const double constant = (0.25 - ratio) * root_scale * root_scale;
    const double discriminant = std::max(0.0, linear * linear - 4 * square * constant);
    const double departure = constant == 0 ? 0 : -2 * constant / (linear + std::sqrt(discriminant));

    handle_ += departure;
    scale_ = (root_scale + 6 * c * departure) * (root_scale + 6 * c * departure);
}

Cubic CircleFit::cubic() const {
    const Point end{std::cos(angle_), std::sin(angle_)};
    return {{1, 0}, {1, handle_}, end - handle_ * perpendicular(end), end};
}

double CircleFit::error_at_product(double w) const {
    const double excess = scale_ * w * w * (ratio_ - w);
    return excess / (1 + std::sqrt(1 + excess));
}

double CircleFit::error_at(double t) const {
    return error_at_product(t * (1 - t));
}

std::vector<double> CircleFit::error_extremes() const {
    const double offset = std::sqrt(0.25 - 2 * ratio_ / 3);
    return {0.5 - offset, 0.5, 0.5 + offset};
}

double CircleFit::max_error() const {
    const double bulge = error_at_product(2 * ratio_ / 3);
    return ratio_ == 0.25 ? bulge : std::max(bulge, -error_at_product(0.25));
}

}  // namespace cubist
